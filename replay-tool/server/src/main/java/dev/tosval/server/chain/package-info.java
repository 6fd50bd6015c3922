/** The blocks that a server has applied, as a node would show them: with headers, hashes and an index. */
@NullMarked
package dev.tosval.server.chain;

import org.jspecify.annotations.NullMarked;
