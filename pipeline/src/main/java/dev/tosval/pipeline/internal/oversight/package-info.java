/** Watches transactions as they are judged, and keeps its notes in the store's local tables. */
@NullMarked
package dev.tosval.pipeline.internal.oversight;

import org.jspecify.annotations.NullMarked;
