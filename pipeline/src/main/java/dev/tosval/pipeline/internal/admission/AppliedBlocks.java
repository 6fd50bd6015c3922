package dev.tosval.pipeline.internal.admission;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.wire.TransactionView;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The transactions of the latest blocks, which a store does not keep. From them the pool learns which of its own were
 * included, and what a rollback took out of the chain. Until there is a pool nothing is kept, so a replay pays nothing.
 * The apply thread writes, and the pool reads.
 */
public final class AppliedBlocks {
    /** Ten of the node's fullest blocks. The newest is kept whatever its size. */
    private static final long MAX_BYTES = 16 << 20;

    /** About what the heap holds for a transaction besides its bytes. */
    private static final int OVERHEAD_BYTES = 96;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Applied(Bytes32 hash, byte[] wire) {}

    private record Kept(long topoheight, List<Applied> transactions, long bytes) {}

    private volatile boolean wanted;

    // The block in progress, which the apply thread owns.
    private List<Applied> open = new ArrayList<>();
    private long openBytes;

    // Guarded by this. Oldest first.
    private final Deque<Kept> inChain = new ArrayDeque<>();
    private final Deque<Kept> undone = new ArrayDeque<>();
    private long bytes;
    private long reportedUpTo;
    private volatile boolean hasUndone;

    /** Returns whether there is a pool to keep blocks for. */
    public boolean isKept() {
        return wanted;
    }

    /** Takes a transaction that stays in the block in progress. */
    public void accepted(TransactionView tx) {
        if (wanted) {
            open.add(new Applied(tx.hash().copy(), tx.toArray()));
            openBytes += tx.length() + OVERHEAD_BYTES;
        }
    }

    /** Ends the block in progress. Call it before the store shows the block. */
    public void closed(long topoheight, boolean committed) {
        if (open.isEmpty()) {
            return;
        }
        if (committed) {
            keep(new Kept(topoheight, open, openBytes));
        }
        open = new ArrayList<>();
        openBytes = 0;
    }

    private synchronized void keep(Kept block) {
        bytes += block.bytes();
        while (bytes > MAX_BYTES && !(undone.isEmpty() && inChain.isEmpty())) {
            bytes -= (inChain.isEmpty() ? undone.removeLast() : inChain.removeFirst()).bytes();
        }
        inChain.addLast(block);
    }

    /** Hears of a rollback. Call it before any reader can see the store at {@code topoheight}. */
    public synchronized void rolledBack(long topoheight) {
        while (!inChain.isEmpty() && inChain.getLast().topoheight() > topoheight) {
            undone.addFirst(inChain.removeLast());
            hasUndone = true;
        }
        reportedUpTo = Math.min(reportedUpTo, topoheight);
    }

    void startKeeping() {
        wanted = true;
    }

    /** Returns the hashes in the blocks up to {@code tip} that no earlier call returned. */
    synchronized Set<Bytes32> takeIncluded(long tip) {
        Set<Bytes32> hashes = new HashSet<>();
        for (Kept block : inChain.reversed()) {
            if (block.topoheight() <= reportedUpTo) {
                break;
            }
            if (block.topoheight() <= tip) {
                block.transactions().forEach(applied -> hashes.add(applied.hash()));
            }
        }
        reportedUpTo = tip;
        return hashes;
    }

    boolean hasUndone() {
        return hasUndone;
    }

    /** Returns the transactions that were rolled back since the last call, in the chain's order. */
    synchronized List<byte[]> takeUndone() {
        List<byte[]> transactions = new ArrayList<>();
        for (Kept block : undone) {
            block.transactions().forEach(applied -> transactions.add(applied.wire()));
            bytes -= block.bytes();
        }
        undone.clear();
        hasUndone = false;
        return transactions;
    }
}
