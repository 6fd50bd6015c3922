/** The JSON-RPC methods: the node's, and our own. */
@NullMarked
package dev.tosval.server.method;

import org.jspecify.annotations.NullMarked;
