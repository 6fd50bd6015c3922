/** The policy command, and reading policies for other commands. */
@NullMarked
package dev.tosval.tool.policy;

import org.jspecify.annotations.NullMarked;
