/** Task escrow's JSON-RPC methods. */
@NullMarked
package dev.tosval.server.escrow;

import org.jspecify.annotations.NullMarked;
