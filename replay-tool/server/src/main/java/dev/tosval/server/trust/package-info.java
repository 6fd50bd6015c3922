/** The trust records' JSON-RPC methods. */
@NullMarked
package dev.tosval.server.trust;

import org.jspecify.annotations.NullMarked;
