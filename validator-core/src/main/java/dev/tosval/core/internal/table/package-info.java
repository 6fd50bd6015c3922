/** A compact hash table of opaque records. */
@NullMarked
package dev.tosval.core.internal.table;

import org.jspecify.annotations.NullMarked;
