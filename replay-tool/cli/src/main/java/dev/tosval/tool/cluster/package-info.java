/** The command that verifies a history's ranges on a cluster. */
@NullMarked
package dev.tosval.tool.cluster;

import org.jspecify.annotations.NullMarked;
