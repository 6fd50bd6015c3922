package dev.tosval.server.method;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.bytes.Bytes32;
import java.util.LinkedHashMap;

/** The hashes of the latest transactions that this server applied, so that one sent again gets the node's error. Thread-safe. */
public final class RecentlyExecuted {
    private static final int CAPACITY = 50_000;

    private final LinkedHashMap<Bytes32, Long> topoheights = new LinkedHashMap<>();

    public synchronized void add(BlockResult block) {
        for (int i = 0; block.isValid() && i < block.size(); i++) {
            TransactionResult transaction = block.transaction(i);
            Bytes32 hash = transaction.hash();
            if (transaction.isAccepted() && hash != null) {
                topoheights.put(hash.copy(), block.topoheight());
            }
        }
        while (topoheights.size() > CAPACITY) {
            topoheights.pollFirstEntry();
        }
    }

    public synchronized void forgetAbove(long topoheight) {
        topoheights.values().removeIf(executedAt -> executedAt > topoheight);
    }

    synchronized boolean contains(Bytes32 hash) {
        return topoheights.containsKey(hash);
    }
}
