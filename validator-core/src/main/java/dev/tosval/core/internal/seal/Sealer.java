package dev.tosval.core.internal.seal;

import dev.tosval.core.block.BadBlockException;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.internal.engine.BlockDigests;
import dev.tosval.core.internal.engine.BlockExecutor;
import dev.tosval.core.internal.engine.BlockHeader;
import dev.tosval.core.internal.ledger.BlockLogRecord;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.store.StateStore;

/** Takes one block at a time through every step of {@link JudgedBlock}, on the calling thread. */
public final class Sealer {
    private final BlockExecutor executor;
    private final JudgedBlock block;
    private final BlockDigests digests = new BlockDigests();
    private final CommitmentChain chain = new CommitmentChain();
    private final BlockWriter writer;

    /** The executor's ledger must lie on the store. */
    public Sealer(BlockExecutor executor, StateStore store) {
        this.executor = executor;
        block = new JudgedBlock(executor);
        writer = new BlockWriter(store, BlockLogRecord.DEFAULT_LIMIT);
    }

    /** Starts a block for the executor to judge, or throws {@link BadBlockException}. */
    public void begin(BlockHeader header, BlockMode mode, Purpose purpose) {
        block.begin(header, mode, purpose);
    }

    /** Ends the block, commits it if it is valid and was begun to be applied, and returns its reused result. */
    public BlockResult finish() {
        block.end();
        block.pack(digests, true);
        chain.restartAt(writer.commitment());
        chain.link(block);
        if (block.isToBeCommitted()) {
            commit();
        }
        return block.outcome();
    }

    private void commit() {
        try {
            writer.complete(block);
            writer.write(block);
        } catch (RuntimeException | Error e) {
            // The store alone knows what it holds now.
            executor.ledger().overlay().clear();
            writer.reread();
            throw e;
        }
        block.stored();
        executor.closed(true);
    }
}
