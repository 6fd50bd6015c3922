/** The audit's HTML page. */
@NullMarked
package dev.tosval.audit.report;

import org.jspecify.annotations.NullMarked;
