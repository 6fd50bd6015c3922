/** The options and converters that several commands share. */
@NullMarked
package dev.tosval.tool.option;

import org.jspecify.annotations.NullMarked;
