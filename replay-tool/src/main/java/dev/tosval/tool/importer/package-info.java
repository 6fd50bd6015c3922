/** Pulls blocks from a node's JSON-RPC and rebuilds their wire bytes. */
@NullMarked
package dev.tosval.tool.importer;

import org.jspecify.annotations.NullMarked;
