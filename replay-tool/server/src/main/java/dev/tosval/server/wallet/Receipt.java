package dev.tosval.server.wallet;

import dev.tosval.core.bytes.Bytes32;
import java.util.Optional;

/** What became of a transaction that was sent. */
public sealed interface Receipt {
    /** A block holds it. */
    record Executed(long topoheight, Bytes32 blockHash) implements Receipt {}

    /**
     * The node did not admit it.
     *
     * @param code the node's
     * @param verdict ours, if the server is tosval's
     */
    record Refused(int code, Optional<String> verdict, String reason) implements Receipt {}

    /** It was admitted, and left the pool without reaching a block. */
    record Dropped() implements Receipt {}

    /** It is still in the pool. */
    record Pooled() implements Receipt {}
}
