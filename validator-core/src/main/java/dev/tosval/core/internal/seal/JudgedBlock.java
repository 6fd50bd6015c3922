package dev.tosval.core.internal.seal;

import dev.tosval.core.block.BadBlockException;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.engine.BlockDigests;
import dev.tosval.core.internal.engine.BlockExecutor;
import dev.tosval.core.internal.engine.BlockHeader;
import dev.tosval.core.internal.engine.BlockOutcome;
import dev.tosval.core.internal.overlay.Changes;
import dev.tosval.core.internal.overlay.Overlay;
import dev.tosval.core.internal.rules.Purpose;

/**
 * One block on its way from the rules to the store. Once it has ended it shares nothing with the overlay, so each later
 * step may run on a thread of its own while the rules go on to the next block. Reused.
 *
 * <pre>
 * begin, end           -> pack        -> CommitmentChain.link -> BlockWriter.write
 * the overlay's thread    any thread     in order                in order
 * </pre>
 */
public final class JudgedBlock {
    private static final int FIXED_BYTES = 2_000;
    private static final int BYTES_PER_OUTCOME = 200;

    // Filled by begin and end.
    final BlockHeader header = new BlockHeader();
    final BlockOutcome outcome = new BlockOutcome();
    final Changes changes;
    long previousTopoheight;
    private final BlockExecutor executor;
    private Purpose purpose = Purpose.APPLY;
    private long mark;
    private int mostTransactions;
    private long heapBytes;

    // Filled by pack.
    final PackedVerdicts verdicts = new PackedVerdicts();
    final MutableBytes32 inputDigest = new MutableBytes32();
    int sharedLength;

    public JudgedBlock(BlockExecutor executor) {
        this.executor = executor;
        changes = new Changes(overlay());
    }

    /** Has the executor start this block, or throws {@link BadBlockException}. */
    public void begin(BlockHeader blockHeader, BlockMode mode, Purpose blockPurpose) {
        header.set(blockHeader);
        purpose = blockPurpose;
        executor.begin(header, mode, purpose, outcome);
        previousTopoheight = executor.previousTopoheight();
    }

    /**
     * Settles the block and copies its changes, or throws {@link BadBlockException}. If it {@link #isToBeCommitted} the
     * overlay keeps its writes, and the executor waits to hear that it is closed. Any other block is discarded.
     */
    public void end() {
        boolean valid = executor.settle();
        if (isToBeCommitted()) {
            mark = overlay().endBlock(changes);
        } else {
            if (valid) {
                changes.capture();
            }
            executor.discard();
        }
        mostTransactions = Math.max(mostTransactions, outcome.size());
        heapBytes = FIXED_BYTES + changes.heapBytes() + (long) BYTES_PER_OUTCOME * mostTransactions;
    }

    /** Does all the sealing that does not depend on the block before. */
    public void pack(BlockDigests digests, boolean forBlockLog) {
        if (!outcome.isValid()) {
            return;
        }
        verdicts.pack(outcome);
        changes.sortShared();
        sharedLength = changes.after().length();
        changes.sortLocal();
        if (forBlockLog && isToBeCommitted()) {
            digests.input(header, outcome, inputDigest);
        }
    }

    /** Tells the overlay, on its thread, that the store has this block and all before it. */
    public void stored() {
        if (isToBeCommitted()) {
            overlay().stored(mark);
        }
    }

    public boolean isToBeCommitted() {
        return purpose == Purpose.APPLY && outcome.isValid();
    }

    public Purpose purpose() {
        return purpose;
    }

    /** Returns the result, whose commitment is set once the block is linked. */
    public BlockOutcome outcome() {
        return outcome;
    }

    /** Returns about how much of the heap this holds, which the largest block that it has carried decides. */
    public long heapBytes() {
        return heapBytes;
    }

    /** Returns the size of that block. */
    public int mostTransactions() {
        return mostTransactions;
    }

    private Overlay overlay() {
        return executor.ledger().overlay();
    }
}
