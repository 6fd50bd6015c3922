package dev.tosval.server.chain;

import dev.tosval.core.bytes.Bytes32;

/**
 * A transaction in a block.
 *
 * @param wire never changed
 * @param accepted false if it failed in execution, which under the node rules leaves it in the block
 */
@SuppressWarnings("ArrayRecordComponent")
public record KeptTransaction(Bytes32 hash, byte[] wire, boolean accepted) {}
