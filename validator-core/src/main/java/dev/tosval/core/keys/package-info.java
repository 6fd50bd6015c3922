/** Private keys and signing. */
@NullMarked
package dev.tosval.core.keys;

import org.jspecify.annotations.NullMarked;
