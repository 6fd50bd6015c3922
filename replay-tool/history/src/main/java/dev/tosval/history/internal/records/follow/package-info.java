/** Lets a node's own ledger be followed block by block, in plain values. */
@NullMarked
package dev.tosval.history.internal.records.follow;

import org.jspecify.annotations.NullMarked;
