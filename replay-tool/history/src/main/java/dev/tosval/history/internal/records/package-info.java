/** The one door to the core's record and wire layouts. Only this tree, and a rule set's own folder, may use
 * {@code dev.tosval.core.internal}; what they hand out are plain values. */
@NullMarked
package dev.tosval.history.internal.records;

import org.jspecify.annotations.NullMarked;
