/** One replay under oversight, and what it found. */
@NullMarked
package dev.tosval.audit;

import org.jspecify.annotations.NullMarked;
