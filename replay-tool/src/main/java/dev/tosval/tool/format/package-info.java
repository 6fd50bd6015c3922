/** The files of a history, and its verdicts. */
@NullMarked
package dev.tosval.tool.format;

import org.jspecify.annotations.NullMarked;
