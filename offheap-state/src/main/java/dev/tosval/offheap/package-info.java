/** The state in Chronicle maps, in memory or in a directory that survives crashes. */
@NullMarked
package dev.tosval.offheap;

import org.jspecify.annotations.NullMarked;
