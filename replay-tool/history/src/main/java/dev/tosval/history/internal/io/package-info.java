/** Opens input however it was saved, within limits. */
@NullMarked
package dev.tosval.history.internal.io;

import org.jspecify.annotations.NullMarked;
