/** JSON-RPC 2.0 as the node speaks it, apart from any transport or method. */
@NullMarked
package dev.tosval.server.rpc;

import org.jspecify.annotations.NullMarked;
