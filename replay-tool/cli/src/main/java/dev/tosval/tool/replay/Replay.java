package dev.tosval.tool.replay;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.chain.BlockFeed;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.checkpoint.Range;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.state.StateDump;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.ValidatorBuilder;
import dev.tosval.pipeline.event.BlockListener;
import dev.tosval.tool.option.ValidatorOptions;
import dev.tosval.tool.shell.StopSignal;
import dev.tosval.tool.shell.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Applies the blocks that the store does not have yet, and sums up. It runs once. */
final class Replay {
    private final OpenStore store;
    private final BlockFeed feed;
    private final Expectation expectation;
    private final ReplayFiles files;
    private final Progress progress;
    private final Terminal terminal;
    private final Tally tally = new Tally();
    private final RecentBlocks recent = new RecentBlocks();

    /** Set by the apply thread, and read once that has ended. */
    private @Nullable BlockResult invalidBlock;

    Replay(
            OpenStore store,
            BlockFeed feed,
            Expectation expectation,
            ReplayFiles files,
            Progress progress,
            Terminal terminal) {
        this.store = store;
        this.feed = feed;
        this.expectation = expectation;
        this.files = files;
        this.progress = progress;
        this.terminal = terminal;
    }

    Summary run(ValidatorOptions options, BlockMode mode, long to, StopSignal signal)
            throws IOException, InterruptedException {
        Checkpoints checkpoints = new Checkpoints(store, files.checkpointEvery, files.checkpointDirectory(store));
        Summary.Speed speed;
        try (Logs logs = Logs.open(files, store, terminal)) {
            ValidatorBuilder builder = options.builder(store)
                    .mode(mode)
                    .haltOnInvalidBlock(true)
                    .listener(new Listener(logs, checkpoints));
            try (Validator validator = options.open(builder, terminal)) {
                speed = apply(validator, signal);
            }
        }
        boolean interrupted = signal.isReceived();
        if (!interrupted && invalidBlock == null) {
            expectation.checkEnd(to);
        }
        progress.show("hashing the state");
        Range range = Range.in(store.store(), store.start(), checkpoints.tip());
        if (files.dumpState != null && !interrupted) {
            progress.show("writing the state");
            dump(files.dumpState);
        }
        return new Summary(mode, tally, speed, range, checkpoints.written(), finding(), interrupted);
    }

    private Summary.Speed apply(Validator validator, StopSignal signal) throws InterruptedException {
        signal.onStop(() -> {
            validator.halt();
            feed.stop();
        });
        long startNanos = System.nanoTime();
        progress.follow(tally);
        try {
            if (expectation.mismatch().isEmpty()) {
                feed.feed(validator, files.repro == null ? _ -> {} : recent::add);
            }
        } catch (InputException | CompletionException e) {
            progress.clear();
            noteWhatWasKept(e);
            throw e;
        }
        return Summary.Speed.of(validator, System.nanoTime() - startNanos);
    }

    private void noteWhatWasKept(RuntimeException failure) {
        if (tally.blocks() > 0 && (failure instanceof InputException || failure.getCause() instanceof InputException)) {
            terminal.warn("tosval: the blocks before the fault were applied"
                    + (store.directory().isPresent() ? " and kept" : "") + ", up to topoheight " + tally.topoheight());
        }
    }

    private void dump(Path file) throws IOException {
        if (file.equals(Input.STANDARD)) {
            progress.clear();
            StateDump.write(store.store(), terminal.rawOut());
        } else {
            StateDump.write(store.store(), file);
        }
    }

    private Optional<Finding> finding() throws IOException {
        if (invalidBlock == null) {
            return expectation.mismatch().map(Finding.class::cast);
        }
        int index = invalidBlock.size() - 1;
        Optional<Repro> repro = Optional.empty();
        if (files.repro != null) {
            progress.show("writing the repro");
            Block block = recent.at(invalidBlock.topoheight());
            repro = Optional.of(Repro.write(store.store(), block, index, invalidBlock.transaction(index), files.repro));
        }
        return Optional.of(new InvalidBlock(invalidBlock.topoheight(), index, invalidBlock.transaction(index), repro));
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
