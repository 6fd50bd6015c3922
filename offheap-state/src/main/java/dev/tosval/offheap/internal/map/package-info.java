/** The records in Chronicle maps that grow by themselves, behind write-back buffers. */
@NullMarked
package dev.tosval.offheap.internal.map;

import org.jspecify.annotations.NullMarked;
