/** The audit command: a replay under oversight, with findings and a report. */
@NullMarked
package dev.tosval.tool.audit;

import org.jspecify.annotations.NullMarked;
