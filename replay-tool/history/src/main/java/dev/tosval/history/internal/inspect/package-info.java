/** Opens a state in any of its forms. */
@NullMarked
package dev.tosval.history.internal.inspect;

import org.jspecify.annotations.NullMarked;
