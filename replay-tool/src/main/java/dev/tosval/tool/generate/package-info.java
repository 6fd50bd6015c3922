/** Seeded, really signed histories for measuring speed. */
@NullMarked
package dev.tosval.tool.generate;

import org.jspecify.annotations.NullMarked;
