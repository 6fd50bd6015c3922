/** What a replay needs of the core's layouts: the block log, a checkpoint's records, and cutting a fault down. */
@NullMarked
package dev.tosval.history.internal.records.chain;

import org.jspecify.annotations.NullMarked;
