/** Key files, and building, signing and decoding transactions on the command line. */
@NullMarked
package dev.tosval.tool.wallet;

import org.jspecify.annotations.NullMarked;
