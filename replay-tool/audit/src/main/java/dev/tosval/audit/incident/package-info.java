/** Findings grouped by the key at fault: when it began, what was lost, and whether it is over. */
@NullMarked
package dev.tosval.audit.incident;

import org.jspecify.annotations.NullMarked;
