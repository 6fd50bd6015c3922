/** What the launcher script runs. */
@NullMarked
package dev.tosval.tool.launch;

import org.jspecify.annotations.NullMarked;
