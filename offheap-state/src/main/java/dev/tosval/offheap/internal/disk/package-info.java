/** File operations, as a seam where tests inject faults, and what can be wrong with a file. */
@NullMarked
package dev.tosval.offheap.internal.disk;

import org.jspecify.annotations.NullMarked;
