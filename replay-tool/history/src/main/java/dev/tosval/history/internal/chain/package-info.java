/** A history's files, the store that follows them, and the feed from one to the other. */
@NullMarked
package dev.tosval.history.internal.chain;

import org.jspecify.annotations.NullMarked;
