package dev.tosval.bench.admission;

import dev.tosval.core.Genesis;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.generate.SyntheticHistory;
import dev.tosval.history.internal.generate.Workload;
import dev.tosval.offheap.ChronicleStore;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.internal.admission.AdmissionPool;
import dev.tosval.pipeline.mempool.Mempool;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The {@code agents} workload as a node meets it: a block's transactions arrive at the pool, and then the block comes. */
final class Traffic implements AutoCloseable {
    static final int BLOCK_SIZE = 4_000;

    private static final int BLOCKS = 20;

    private final List<Block> blocks = new ArrayList<>();
    private final StateStore store = ChronicleStore.inMemory();
    private final Validator validator;
    private int next;

    Traffic() {
        SyntheticHistory history = new SyntheticHistory(Workload.AGENTS, BLOCKS * BLOCK_SIZE, 1);
        history.writeGenesis(new Genesis(store));
        history.blocks().forEach(blocks::add);
        Validator.warmUp().join();
        validator = Validator.builder(store).open();
    }

    static void requireAccepted(TransactionResult result) {
        if (!result.isAccepted()) {
            throw new IllegalStateException("the pool refused a valid transaction: " + result.reason());
        }
    }

    Mempool pool() {
        return validator.mempool();
    }

    List<byte[]> arriving() {
        Block block = blocks.get(next);
        return IntStream.range(0, block.size()).mapToObj(block::transaction).toList();
    }

    /** Commits what arrived. After the last block the history starts again, with its keys still warm. */
    void mine() {
        validator.submit(blocks.get(next++)).join();
        if (next == BLOCKS) {
            validator.rollback(BLOCKS).join();
            ((AdmissionPool) pool()).clear();
            next = 0;
        }
        if (pool().size() != 0) {
            throw new IllegalStateException("the block left transactions in the pool");
        }
    }

    @Override
    public void close() {
        validator.close();
        store.close();
    }
}
