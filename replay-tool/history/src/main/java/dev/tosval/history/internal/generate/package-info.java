/** Seeded, really signed histories for measuring speed. */
@NullMarked
package dev.tosval.history.internal.generate;

import org.jspecify.annotations.NullMarked;
