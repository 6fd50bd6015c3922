/** Runs a command: dispatch, the terminal, signals, failures and exit codes. */
@NullMarked
package dev.tosval.tool.shell;

import org.jspecify.annotations.NullMarked;
