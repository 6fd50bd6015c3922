/** What all commands share: dispatch, exit codes, output and common options. */
@NullMarked
package dev.tosval.tool.cli;

import org.jspecify.annotations.NullMarked;
