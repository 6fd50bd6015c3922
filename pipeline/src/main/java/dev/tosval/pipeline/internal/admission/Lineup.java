package dev.tosval.pipeline.internal.admission;

import static dev.tosval.core.internal.primitive.Unsigned.above;

import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.wire.TransactionView;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The pooled transactions in their order, and by sender. It only grows: the pool makes a new one to take any out. */
final class Lineup {
    static final int MAX_BYTES = Block.MAX_BYTES;

    private final int capacity;
    private final List<Pooled> order = new ArrayList<>();
    private final Map<Bytes32, Pooled> lastBySender = new HashMap<>();
    private int bytes;

    Lineup(int capacity) {
        this.capacity = capacity;
    }

    void add(Pooled pooled) {
        pooled.follow(lastBySender.put(pooled.tx().source(), pooled), order.size());
        order.add(pooled);
        bytes += pooled.size();
    }

    List<Pooled> all() {
        return order;
    }

    int size() {
        return order.size();
    }

    int bytes() {
        return bytes;
    }

    int capacity() {
        return capacity;
    }

    /** Returns the size of the largest transaction that can be added. */
    int room() {
        return order.size() < capacity ? MAX_BYTES - bytes : 0;
    }

    @Nullable
    Pooled lastOf(Bytes32 sender) {
        return lastBySender.get(sender);
    }

    Collection<Pooled> lastOfEach() {
        return lastBySender.values();
    }

    /** Returns the sender's transactions, by nonce. */
    List<Pooled> sentBy(Bytes32 sender) {
        List<Pooled> sent = new ArrayList<>();
        for (Pooled pooled = lastOf(sender); pooled != null; pooled = pooled.previous) {
            sent.add(pooled);
        }
        return sent.reversed();
    }

    /** Returns the other transaction that has this one's sender and nonce, if there is one. */
    @Nullable
    Pooled rivalOf(TransactionView tx) {
        Pooled pooled = tx.isDecoded() ? lastOf(tx.source()) : null;
        while (pooled != null && above(pooled.nonce(), tx.nonce())) {
            pooled = pooled.previous;
        }
        return pooled != null
                        && pooled.nonce() == tx.nonce()
                        && !pooled.tx().hash().equals(tx.hash())
                ? pooled
                : null;
    }
}
