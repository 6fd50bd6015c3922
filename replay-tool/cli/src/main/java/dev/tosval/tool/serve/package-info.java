/** The commands that run a server. */
@NullMarked
package dev.tosval.tool.serve;

import org.jspecify.annotations.NullMarked;
