package dev.tosval.history.internal.replay;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.chain.BlockFeed;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.chain.Validators;
import dev.tosval.history.internal.checkpoint.Range;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.state.StateDump;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.ValidatorBuilder;
import dev.tosval.pipeline.event.BlockListener;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Applies the blocks that a store does not have yet, and sums up. It runs once: {@link #catchUp}, then {@link #apply}. */
public final class ReplayRun implements AutoCloseable {
    private final Chain chain;
    private final OpenStore store;
    private final ReplayPlan plan;
    private final BlockFeed feed;
    private final Expectation expectation;
    private final Tally tally;
    private final RecentBlocks recent = new RecentBlocks();
    private final CompletableFuture<Void> interruption = new CompletableFuture<>();

    /** Set by the listener's thread, and read once that has ended. */
    private @Nullable BlockResult invalidBlock;

    public ReplayRun(Chain chain, OpenStore store, ReplayPlan plan) {
        this.chain = chain;
        this.store = store;
        this.plan = plan;
        tally = new Tally(store.tip());
        feed = new BlockFeed(chain, store, plan.to());
        expectation = new Expectation(plan.expect(), chain, store);
    }

    /** Verifies a chain in memory, up to a topoheight, on a validator that {@code tuning} has set up. */
    public static Summary inMemory(Chain chain, BlockMode mode, long to, UnaryOperator<ValidatorBuilder> tuning)
            throws IOException, InterruptedException {
        try (OpenStore store = OpenStore.inMemory(chain);
                ReplayRun run = new ReplayRun(chain, store, ReplayPlan.of(mode, to))) {
            ValidatorBuilder builder =
                    Validator.builder(store.store()).rules(chain.rules().book()).blockLog(false);
            return run.apply((_, setUp) -> setUp.apply(tuning.apply(builder)).open(), _ -> {});
        }
    }

    /** Checks the history, and the record to expect, against the blocks that the store has already. */
    public void catchUp() {
        feed.catchUp(expectation::checkApplied);
        expectation.checkRestOfStore(plan.to());
        long tip = store.tip();
        if (tip == store.start().topoheight()) {
            if (tip > plan.to()) {
                chain.warnings()
                        .accept("the starting state is at topoheight " + tip + ", past --to " + plan.to()
                                + ": nothing to apply");
            }
            return;
        }
        String past = "the store is at topoheight " + tip + ", past --to " + plan.to();
        if (tip > plan.to() && plan.dumpState() != null) {
            throw new UsageException(past + ", so that state cannot be dumped; see 'tosval state rollback'");
        }
        chain.warnings().accept(tip > plan.to() ? past + ": nothing to apply" : "resuming after topoheight " + tip);
    }

    /**
     * Applies the remaining blocks and writes the files.
     *
     * @param activity hears what is done once the blocks have ended
     */
    public Summary apply(Validators validators, Consumer<String> activity) throws IOException, InterruptedException {
        Checkpoints checkpoints = new Checkpoints(store, plan.checkpointEvery(), plan.checkpointDirectory());
        Summary.Speed speed;
        try (Logs logs = Logs.open(plan, chain, store);
                Validator validator = validators.open(
                        store,
                        builder -> builder.mode(plan.mode())
                                .haltOnInvalidBlock(true)
                                .listener(new Listener(logs, checkpoints)))) {
            speed = feed(validator);
        }
        boolean interrupted = interruption.isDone();
        if (!interrupted && invalidBlock == null) {
            expectation.checkEnd(plan.to());
        }
        activity.accept("hashing the state");
        Range range = Range.in(store.store(), store.start(), checkpoints.tip());
        if (plan.dumpState() != null && !interrupted) {
            activity.accept("writing the state");
            plan.dumpState().write(out -> StateDump.write(store.store(), out));
        }
        return new Summary(plan.mode(), tally, speed, range, checkpoints.written(), finding(activity), interrupted);
    }

    /** Makes {@link #apply} stop at a block boundary. Any thread may call it. */
    public void interrupt() {
        interruption.complete(null);
    }

    /** Returns the feed, which knows how far the run is. */
    public BlockFeed feed() {
        return feed;
    }

    /** Returns the counts so far. */
    public Tally tally() {
        return tally;
    }

    @Override
    public void close() {
        try (feed) {
            expectation.close();
        }
    }

    private Summary.Speed feed(Validator validator) throws InterruptedException {
        var _ = interruption.thenRun(() -> {
            validator.halt();
            feed.stop();
        });
        long startNanos = System.nanoTime();
        try {
            if (expectation.mismatch().isEmpty()) {
                feed.feed(validator, block -> publish(block, validator));
            }
        } catch (InputException e) {
            if (tally.blocks() > 0) {
                chain.warnings()
                        .accept("the blocks before the fault were applied"
                                + (store.directory().isPresent() ? " and kept" : "") + ", up to topoheight "
                                + tally.topoheight());
            }
            throw e;
        }
        return Summary.Speed.of(validator, System.nanoTime() - startNanos);
    }

    private void publish(Block block, Validator validator) {
        if (plan.repro() != null) {
            recent.add(block);
        }
        validator.publish(block);
    }

    private Optional<Finding> finding(Consumer<String> activity) throws IOException {
        if (invalidBlock == null) {
            return expectation.mismatch().map(Finding.class::cast);
        }
        Optional<Repro> repro = Optional.empty();
        if (plan.repro() != null) {
            activity.accept("writing the repro");
            Block block = recent.at(invalidBlock.topoheight());
            repro = Optional.of(Repro.write(store.store(), block, plan.mode(), invalidBlock, plan.repro()));
        }
        return Optional.of(new InvalidBlock(invalidBlock, repro));
    }

    private final class Listener implements BlockListener {
        private final Logs logs;
        private final Checkpoints checkpoints;

        Listener(Logs logs, Checkpoints checkpoints) {
            this.logs = logs;
            this.checkpoints = checkpoints;
        }

        @Override
        public boolean approve(BlockResult result) {
            boolean expected = expectation.check(result.topoheight(), result.commitment());
            if (!expected) {
                feed.stop();
            }
            return expected;
        }

        @Override
        public void onBlock(BlockResult result) {
            logs.write(result);
            tally.add(result);
            if (result.isValid()) {
                recent.dropUpTo(result.topoheight());
                checkpoints.afterBlock(result.topoheight());
            } else {
                invalidBlock = result.copy();
                feed.stop();
            }
        }

        @Override
        public void beforeSync() {
            logs.sync();
        }
    }
}
