/** Policy documents: their syntax, their canonical form and the rules they set. */
@NullMarked
package dev.tosval.pipeline.internal.oversight.policy;

import org.jspecify.annotations.NullMarked;
