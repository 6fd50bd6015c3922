/** The checksummed file that is the truth of a durable store. */
@NullMarked
package dev.tosval.offheap.internal.journal;

import org.jspecify.annotations.NullMarked;
