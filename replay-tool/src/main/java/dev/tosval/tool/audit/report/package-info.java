/** The audit's HTML page. */
@NullMarked
package dev.tosval.tool.audit.report;

import org.jspecify.annotations.NullMarked;
