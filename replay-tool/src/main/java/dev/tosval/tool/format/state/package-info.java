/** State files and the public state digest. */
@NullMarked
package dev.tosval.tool.format.state;

import org.jspecify.annotations.NullMarked;
