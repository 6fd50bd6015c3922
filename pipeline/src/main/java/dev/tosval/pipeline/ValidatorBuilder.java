package dev.tosval.pipeline;

import dev.tosval.core.Genesis;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.crypto.Kernels;
import dev.tosval.core.internal.ledger.BlockLogRecord;
import dev.tosval.core.internal.ledger.HeadRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.noderules.Follower;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.rules.Supervisor;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.store.StateStore;
import dev.tosval.core.store.StoreException;
import dev.tosval.pipeline.event.BlockListener;
import dev.tosval.pipeline.internal.ring.Crew;
import dev.tosval.pipeline.internal.ring.Settings;
import dev.tosval.pipeline.oversight.Oversight;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sets up a {@link Validator}. Every setting has a default. One thread uses a builder. */
public final class ValidatorBuilder {
    private static final int MAX_THREADS = 256;
    private static final int FEW_CORES = 4;

    private final StateStore store;
    private final int cores = Runtime.getRuntime().availableProcessors();
    private final long heapBytes = Runtime.getRuntime().maxMemory();
    private BlockMode mode = BlockMode.ATOMIC;
    private RuleBook rules = RuleBook.SOUND;
    private int threads = defaultThreads(cores, heapBytes);
    private KernelChoice kernel = KernelChoice.AUTO;
    private OptionalLong keyCacheBytes = OptionalLong.empty();
    private WaitPolicy waitPolicy = WaitPolicy.AUTO;
    private BlockListener listener = _ -> {};
    private HostHandler handler = HostHandler.NONE;
    private @Nullable Oversight oversight;
    private @Nullable Follower follower;
    private @Nullable Set<Extension> extensions;
    private int mempoolCapacity = 10_000;
    private boolean blockLog = true;
    private int blockLogLimit = BlockLogRecord.DEFAULT_LIMIT;
    private boolean haltOnInvalidBlock;

    ValidatorBuilder(StateStore store) {
        this.store = store;
    }

    /** Sets what a rejected transaction does to its block. The default is {@link BlockMode#ATOMIC}. */
    public ValidatorBuilder mode(BlockMode blockMode) {
        mode = blockMode;
        return this;
    }

    /** Names the rules, which must be those of the store's {@link Genesis}. The default is {@link RuleBook#SOUND}. */
    public ValidatorBuilder rules(RuleBook book) {
        rules = book;
        return this;
    }

    /**
     * Sets how many threads verify, apply and commit, from 1 to 256. The default is one for each core, less one for the
     * submitter when there are more than four, and no more than the heap can keep busy: 16 for 128 MB.
     */
    public ValidatorBuilder threads(int count) {
        threads = (int) within("threads", count, 1, MAX_THREADS);
        return this;
    }

    /** Chooses the signature kernel. The default is {@link KernelChoice#AUTO}. */
    public ValidatorBuilder kernel(KernelChoice choice) {
        kernel = choice;
        return this;
    }

    /** Limits the native memory for the tables of keys that sign often. The default follows the machine's memory. */
    public ValidatorBuilder keyCacheBytes(long bytes) {
        keyCacheBytes = OptionalLong.of(within("the key cache's bytes", bytes, 0, Long.MAX_VALUE));
        return this;
    }

    /** Sets what idle threads do. The default is {@link WaitPolicy#AUTO}. */
    public ValidatorBuilder waitPolicy(WaitPolicy policy) {
        waitPolicy = policy;
        return this;
    }

    /** Sets the one listener. */
    public ValidatorBuilder listener(BlockListener blockListener) {
        listener = blockListener;
        return this;
    }

    /** Lets the host execute contract and privacy transactions, which are otherwise {@code Unsupported}. */
    public ValidatorBuilder handler(HostHandler hostHandler) {
        handler = hostHandler;
        return this;
    }

    /** Turns on oversight of agents, which may refuse at admission and in block building, and never changes a block's verdicts. */
    public ValidatorBuilder oversight(Oversight watcher) {
        oversight = watcher;
        return this;
    }

    /** Runs a node's own blocks by execution alone, under the node rules. It is for tosval's tools, and not API. */
    public ValidatorBuilder follower(Follower ledgerFollower) {
        follower = ledgerFollower;
        return this;
    }

    /**
     * Names the opt-in rule sets, and refuses a store whose {@link Genesis} had others. The default is whichever the store
     * has.
     */
    public ValidatorBuilder extensions(Set<Extension> ruleSets) {
        extensions = Set.copyOf(ruleSets);
        return this;
    }

    /** Limits the mempool, which also holds at most 32 MiB. The default is 10,000 transactions. */
    public ValidatorBuilder mempoolCapacity(int transactions) {
        mempoolCapacity = (int) within("the mempool's capacity", transactions, 1, Block.MAX_TRANSACTIONS);
        return this;
    }

    /**
     * Sets whether the store keeps 93 bytes for each of the newest blocks, by which a resumed replay knows the history it applied. The
     * default is true.
     */
    public ValidatorBuilder blockLog(boolean keep) {
        blockLog = keep;
        return this;
    }

    /** Sets how many blocks the {@linkplain #blockLog block log} keeps. The default is 100,000. */
    public ValidatorBuilder blockLogLimit(int blocks) {
        blockLogLimit = (int) within("the block log's limit", blocks, 1, Integer.MAX_VALUE);
        return this;
    }

    /**
     * Sets whether an invalid block {@linkplain Validator#halt halts} the validator, as a replay wants. By default the next
     * block is judged against the unchanged state.
     */
    public ValidatorBuilder haltOnInvalidBlock(boolean halt) {
        haltOnInvalidBlock = halt;
        return this;
    }

    /**
     * Starts the validator's threads.
     *
     * @throws StoreException if the store has no genesis, a newer format, other rules or other rule sets
     * @throws IllegalStateException if the vector kernel was demanded and cannot run
     */
    public Validator open() {
        Row head = new Ledger(store).head();
        HeadRecord.requireRules(head, rules);
        Set<Extension> stored = HeadRecord.extensions(head);
        if (extensions != null && !extensions.equals(stored)) {
            throw new StoreException(
                    "the store was started with the rule sets " + labels(stored) + ", not " + labels(extensions));
        }
        Kernels kernels = Kernels.select(
                Kernels.Choice.valueOf(kernel.name()), keyCacheBytes.orElseGet(Kernels::defaultKeyCacheBytes));
        return new Validator(store, settings(), kernels, rules, stored, mempoolCapacity);
    }

    private Settings settings() {
        Oversight watcher = oversight;
        Supplier<@Nullable Supervisor> supervisors = () -> watcher == null ? null : watcher.newSupervisor();
        boolean watched = watcher != null || follower != null;
        return new Settings(
                mode,
                threads,
                Crew.of(threads, watched || !handler.equals(HostHandler.NONE), heapBytes),
                waitPolicy.spinNanos(cores),
                listener,
                handler,
                supervisors,
                follower,
                rules == RuleBook.SOUND && !watched,
                blockLog ? blockLogLimit : 0,
                haltOnInvalidBlock);
    }

    static int defaultThreads(int cores, long heapBytes) {
        return Math.min(cores <= FEW_CORES ? cores : cores - 1, Math.min(Crew.mostThreadsFor(heapBytes), MAX_THREADS));
    }

    private static List<String> labels(Set<Extension> ruleSets) {
        return ruleSets.stream().sorted().map(Extension::label).toList();
    }

    private static long within(String what, long value, long least, long most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(what + " must be from " + least + " to " + most + ", not " + value);
        }
        return value;
    }
}
