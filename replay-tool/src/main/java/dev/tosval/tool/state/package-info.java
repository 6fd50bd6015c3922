/** The state commands: show, export, diff, check and rollback. */
@NullMarked
package dev.tosval.tool.state;

import org.jspecify.annotations.NullMarked;
