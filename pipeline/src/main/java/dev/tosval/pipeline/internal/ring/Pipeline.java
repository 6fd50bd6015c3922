package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.rules.RuleSet;
import dev.tosval.pipeline.event.Statistics;
import dev.tosval.pipeline.internal.admission.AppliedBlocks;
import dev.tosval.pipeline.internal.shared.SharedStore;
import dev.tosval.pipeline.internal.signer.Signing;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Takes requests for the ring, whose stages {@link Wiring} runs. Any thread may call it. */
public final class Pipeline {
    private final Shared shared;
    private final Health health;
    private final InputStage input;
    private final Wiring wiring;

    public Pipeline(
            Settings settings,
            SharedStore store,
            Signing signing,
            List<RuleSet> ruleSets,
            AppliedBlocks appliedBlocks) {
        shared = new Shared(settings, store, signing, ruleSets, appliedBlocks);
        health = shared.health;
        Replies replies = new Replies(health);
        input = new InputStage(shared, replies);
        wiring = new Wiring(shared, input, replies);
        wiring.start();
    }

    public CompletableFuture<BlockResult> request(Block block, Purpose purpose) {
        requireOpenToRequests("submit");
        Reply<BlockResult> reply = new Reply<>();
        input.add(block, purpose, reply);
        return reply.future;
    }

    public void publish(Block block) {
        requireOpenToRequests("submit");
        input.add(block, Purpose.APPLY, null);
    }

    public CompletableFuture<Void> rollBack(int blocks) {
        requireOpenToRequests("roll back");
        return addTask(blocks, false);
    }

    public void flush() {
        drain(false);
        health.throwIfFailed();
    }

    /** Finishes what was submitted and stops the threads. Call it once. */
    public void close() {
        try {
            if (shared.ring.isStopped()) {
                input.close();
            } else {
                drain(true);
            }
        } finally {
            wiring.stop();
            shared.signing.close();
        }
        health.throwIfFailedUnnoticed();
    }

    /** Refuses a wait that only the calling thread could end. */
    public void requireOutsideThread() {
        if (wiring.isOwnThread()) {
            throw new IllegalStateException(
                    "a listener or a callback may not flush or close: it would wait for itself");
        }
    }

    private void requireOpenToRequests(String action) {
        if (wiring.isStageThread()) {
            throw new IllegalStateException("a listener or a handler may not " + action + ": it would wait for itself");
        }
        health.throwIfFailed();
    }

    private void drain(boolean closes) {
        requireOutsideThread();
        addTask(0, closes).exceptionally(_ -> null).join(); // a failure is in health too
    }

    private CompletableFuture<Void> addTask(int blocksToUndo, boolean closes) {
        Reply<Void> reply = new Reply<>();
        input.add(new Span.Task(blocksToUndo, reply), closes);
        return reply.future;
    }

    public void halt() {
        health.halt();
    }

    public boolean isHalted() {
        return health.isHalted();
    }

    /** Returns how many transactions the lanes have judged for good. */
    public long judgedInLanes() {
        return shared.counters.judgedInLanes.sum();
    }

    public Statistics statistics() {
        Counters counters = shared.counters;
        return new Statistics(
                counters.transactions.sum(),
                counters.runs.sum(),
                shared.signing.verifications(),
                counters.fallbacks.sum(),
                shared.signing.kernels().cacheHits(),
                shared.signing.kernels().cacheMisses(),
                shared.ring.depth(),
                shared.ring.capacity(),
                counters.inputNanos.sum(),
                counters.verifyNanos.sum(),
                counters.applyNanos.sum(),
                counters.commitNanos.sum());
    }
}
