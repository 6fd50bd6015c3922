/** Pulls blocks from a node's JSON-RPC and rebuilds their wire bytes. */
@NullMarked
package dev.tosval.ledger.rpc;

import org.jspecify.annotations.NullMarked;
