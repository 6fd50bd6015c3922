/** Opens input however it was saved, within limits. */
@NullMarked
package dev.tosval.tool.format.io;

import org.jspecify.annotations.NullMarked;
