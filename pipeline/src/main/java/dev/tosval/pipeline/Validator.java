package dev.tosval.pipeline;

import dev.tosval.core.Genesis;
import dev.tosval.core.block.BadBlockException;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.Kernels;
import dev.tosval.core.internal.digest.StateRoot;
import dev.tosval.core.internal.engine.RuleSets;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.rules.RuleSet;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.state.StateView;
import dev.tosval.core.store.StateStore;
import dev.tosval.pipeline.event.BlockListener;
import dev.tosval.pipeline.event.HaltedException;
import dev.tosval.pipeline.event.Statistics;
import dev.tosval.pipeline.internal.admission.AdmissionPool;
import dev.tosval.pipeline.internal.admission.AppliedBlocks;
import dev.tosval.pipeline.internal.ring.Pipeline;
import dev.tosval.pipeline.internal.ring.Settings;
import dev.tosval.pipeline.internal.shared.SharedStore;
import dev.tosval.pipeline.internal.signer.Signing;
import dev.tosval.pipeline.mempool.Mempool;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Validates blocks: signatures in parallel, state in order. The results are those of the sequential validator, whatever the
 * threads, the kernel or the store.
 *
 * {@snippet :
 * try (Validator validator = Validator.builder(store).open()) {
 *     BlockResult result = validator.submit(new Block(1).add(transaction)).join();
 * }
 * }
 *
 * <p><b>Threads.</b> Any thread may call any method. Requests take effect in the order of the calls, which wait while the
 * ring is full. Futures complete in that order too, on one thread of the validator's, once everything up to them is
 * durable; a callback on one must not wait for another.
 *
 * <p><b>Buffers.</b> A block is copied before the call returns, so the caller may reuse it. What a future gives is the
 * caller's to keep.
 *
 * <p><b>Failures.</b> If a stage, the store, a listener or a handler throws, the validator halts. The blocks committed
 * before stay, later futures fail with that exception, and the next request, {@link #flush} or {@link #close} throws it.
 */
public final class Validator implements AutoCloseable {
    private final SharedStore store;
    private final Signing signing;
    private final Pipeline pipeline;
    private final Supplier<AdmissionPool> newMempool;
    private final RuleBook rules;
    private final Set<Extension> extensions;
    private final int threads;

    // Guarded by this.
    private @Nullable AdmissionPool mempool;
    private boolean closed;

    Validator(
            StateStore stateStore,
            Settings settings,
            Kernels kernels,
            RuleBook rules,
            Set<Extension> extensions,
            int mempoolCapacity) {
        this.rules = rules;
        this.extensions = Collections.unmodifiableSet(extensions);
        List<RuleSet> ruleSets = RuleSets.of(extensions);
        threads = settings.threads();
        store = new SharedStore(stateStore);
        signing = new Signing(kernels);
        AppliedBlocks appliedBlocks = new AppliedBlocks();
        pipeline = new Pipeline(settings, store, signing, ruleSets, appliedBlocks);
        newMempool = () -> new AdmissionPool(
                store,
                signing,
                ruleSets,
                settings.handler(),
                settings.supervisors().get(),
                mempoolCapacity,
                threads,
                appliedBlocks);
    }

    /**
     * Starts setting up a validator on a store that holds a {@link Genesis}. While the validator is open nothing else may
     * use the store; the caller closes it afterwards.
     */
    public static ValidatorBuilder builder(StateStore store) {
        return new ValidatorBuilder(store);
    }

    /**
     * Has the JIT compile the vector kernel in the background, once for the JVM. Calling it before opening a store
     * overlaps the two. Otherwise a validator starts it after a few hundred transactions, and uses scalar code meanwhile.
     */
    public static CompletableFuture<Void> warmUp() {
        return Signing.warmUp();
    }

    /**
     * Validates a block and commits it if it is valid. The future fails with {@link BadBlockException} if the block cannot
     * be judged, and the validator goes on.
     */
    public CompletableFuture<BlockResult> submit(Block block) {
        return pipeline.request(block, Purpose.APPLY);
    }

    /**
     * Submits a block without allocating: only the {@link BlockListener} hears the result. A {@link BadBlockException} is
     * then a failure of the validator.
     */
    public void publish(Block block) {
        pipeline.publish(block);
    }

    /** Validates a block against the state that the earlier requests leave, and commits nothing. */
    public CompletableFuture<BlockResult> check(Block block) {
        return pipeline.request(block, Purpose.CHECK);
    }

    /**
     * Keeps the candidates that are accepted in turn, that no policy refuses and that fit the node's limit of 1,310,720
     * bytes with the largest header. Commits nothing.
     */
    public CompletableFuture<BuiltBlock> build(Block candidates) {
        Block own = BuiltBlock.copy(candidates, _ -> true);
        return pipeline.request(own, Purpose.BUILD).thenApply(result -> BuiltBlock.of(own, result));
    }

    /**
     * Takes back the last {@code blocks} committed blocks, exactly. The future fails with {@link IllegalArgumentException},
     * and nothing changes, if the store cannot undo so many.
     */
    public CompletableFuture<Void> rollback(int blocks) {
        if (blocks < 0) {
            throw new IllegalArgumentException("cannot roll back " + blocks + " blocks");
        }
        return pipeline.rollBack(blocks);
    }

    /** Waits until every request so far is done and durable. */
    public void flush() {
        pipeline.flush();
    }

    /**
     * Reads the committed state between two blocks. Commits wait meanwhile, so keep it short, and do not call the validator
     * from inside.
     */
    public <T extends @Nullable Object> T read(Function<StateView, T> reader) {
        return store.read(() -> reader.apply(new LedgerView(store.store())));
    }

    /** Computes the root of the committed state. That reads all of it, and commits wait meanwhile. */
    public Bytes32 stateRoot() {
        return store.read(() -> StateRoot.of(store.store()));
    }

    /** Returns the validator's one mempool. */
    public synchronized Mempool mempool() {
        if (closed) {
            throw new IllegalStateException("the validator is closed");
        }
        if (mempool == null) {
            mempool = newMempool.get();
        }
        return mempool;
    }

    /**
     * Stops at a block boundary: what is not yet committed is dropped, now and from now on, and its futures fail with {@link
     * HaltedException}. The state can still be read. Does not wait, so a listener or a signal handler may call it.
     */
    public void halt() {
        pipeline.halt();
    }

    /** Returns whether the validator has halted or failed. */
    public boolean isHalted() {
        return pipeline.isHalted();
    }

    /** Returns the rules by which blocks are judged. */
    public RuleBook rules() {
        return rules;
    }

    /** Returns the opt-in rule sets of the store. */
    public Set<Extension> extensions() {
        return extensions;
    }

    /** Returns how many threads verify, apply and commit. */
    public int threads() {
        return threads;
    }

    /** Returns {@code "vector"} or {@code "scalar"}. */
    public String kernel() {
        return signing.kernels().name();
    }

    /** Says why {@link KernelChoice#AUTO} chose the scalar kernel, if it did. */
    public Optional<String> kernelFallbackReason() {
        return signing.kernels().fallbackReason();
    }

    /** Returns the counters so far. */
    public Statistics statistics() {
        return pipeline.statistics();
    }

    /** Finishes every request, makes the state durable and stops the threads. The store stays open. */
    @Override
    public void close() {
        pipeline.requireOutsideThread();
        AdmissionPool pool;
        synchronized (this) {
            if (closed) {
                return;
            }
            closed = true;
            pool = mempool;
        }
        if (pool != null) {
            pool.close();
        }
        pipeline.close();
    }

    long judgedInLanes() {
        return pipeline.judgedInLanes();
    }
}
