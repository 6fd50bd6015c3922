package dev.tosval.history.internal.chain;

import dev.tosval.core.block.BadBlockException;
import dev.tosval.core.block.Block;
import dev.tosval.history.input.InputException;
import dev.tosval.history.input.Source;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.history.internal.records.chain.AppliedBlocks;
import dev.tosval.history.internal.records.chain.ExtensionHint;
import dev.tosval.history.result.ChainPoint;
import dev.tosval.pipeline.Validator;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Takes a history to a validator: first {@link #catchUp} passes over what the store has applied, then {@link #feed}
 * publishes the rest. It warns of what a user would not expect: a gap before a file, a history that ends before {@code to},
 * and transactions of a rule set that is off. One thread uses it, but any may call {@link #stop} and ask how far it is.
 */
public final class BlockFeed implements AutoCloseable {
    /** As {@code to}, the end of the history. */
    public static final long TO_THE_END = Long.MAX_VALUE;

    private static final long WHOLE = 1_000_000;

    private final Chain chain;
    private final OpenStore store;
    private final long to;
    private final long firstTip;
    private final long totalBytes;
    private final BlockReader reader;
    private final ExtensionHint hint;
    private final Block block = new Block(0);
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private boolean caughtUp;
    private boolean holdsBlock;
    private boolean exhausted;
    private boolean readerHandedOver;

    // Written by the thread that reads.
    private volatile long lastRead = -1;
    private volatile long bytesBeforeWork = -1;
    private volatile boolean endedEarly;

    /** Prepares to read the blocks after the store's start, up to the topoheight {@code to}. */
    public BlockFeed(Chain chain, OpenStore store, long to) {
        this.chain = chain;
        this.store = store;
        this.to = to;
        firstTip = store.tip();
        totalBytes = chain.blockBytes();
        hint = new ExtensionHint(new StoredState(store.store()).extensions());
        reader = chain.openBlocks();
        ChainPoint start = store.start();
        if (chain.checkpoint().isEmpty() && start.commitment().equals(start.stateRoot())) {
            reader.requireAbove(start.topoheight());
        } else {
            reader.skipTo(start.topoheight() + 1);
        }
    }

    /**
     * Passes over the blocks that the store has applied, showing {@code passed} each that it remembers. Call it before a
     * validator opens. The history may start and end anywhere, but in between it must have the store's blocks and no others.
     *
     * @throws InputException naming the first block on which the history and the store disagree
     */
    public void catchUp(Consumer<AppliedBlocks.Entry> passed) {
        caughtUp = true;
        if (firstTip == store.start().topoheight()) {
            return;
        }
        AppliedBlocks applied = new AppliedBlocks(store.store());
        if (applied.horizon() > store.start().topoheight()) {
            chain.warnings()
                    .accept("the store remembers only its latest blocks, so those up to topoheight " + applied.horizon()
                            + " are passed over unchecked");
            reader.skipTo(applied.horizon() + 1);
        }
        AppliedPrefix prefix = new AppliedPrefix(
                applied, reader, store.directory().map(Path::toString).orElse("the store"));
        for (; advance() && block.topoheight() <= firstTip; holdsBlock = false) {
            passed.accept(prefix.check(block));
        }
        if (holdsBlock) {
            prefix.requireNoneBefore(block.topoheight());
        }
    }

    /** Returns the next block to be published, if there is one. It is reused. */
    public Optional<Block> peek() {
        return advance() ? Optional.of(block) : Optional.empty();
    }

    /**
     * Publishes the remaining blocks, until they end, the validator halts or {@link #stop} is called, and waits for them to
     * be durable. If the input turns out bad, the blocks before the fault are made durable first.
     */
    public void feed(Validator validator) throws InterruptedException {
        feed(validator, validator::publish);
    }

    /** Feeds the validator through {@code publisher}, which runs on the reading thread. */
    public void feed(Validator validator, Consumer<Block> publisher) throws InterruptedException {
        if (!caughtUp) {
            catchUp(_ -> {});
        }
        // A read from a pipe cannot be interrupted, so it gets a thread that can be left behind.
        readerHandedOver = true;
        Thread.ofPlatform().name("tosval-read").daemon().start(() -> publishAll(validator, publisher));
        try {
            ended.get();
            flush(validator);
        } catch (ExecutionException e) {
            flush(validator);
            if (!validator.isHalted()) { // otherwise the run ended at an earlier block than the fault
                throw e.getCause() instanceof InputException input ? input : new CompletionException(e.getCause());
            }
        }
        long tip = validator.read(state -> state.globals().topoheight());
        hint.upTo(tip).ifPresent(chain.warnings());
        if (endedEarly && tip < to && !validator.isHalted()) {
            chain.warnings().accept("the history ends at topoheight " + tip + ", before --to " + to);
        }
    }

    /** Applies the blocks below a topoheight on this thread, and leaves the next one for {@link #peek}. */
    public void feedBefore(long topoheight, Validator validator) {
        for (; advance() && block.topoheight() < topoheight; holdsBlock = false) {
            validator.publish(block);
        }
        flush(validator);
        hint.upTo(topoheight).ifPresent(chain.warnings());
    }

    /** Returns how much of {@link #total} has been read: by bytes, or by topoheight if {@code to} comes first. */
    public long done() {
        if (bytesBeforeWork < 0) {
            return 0;
        }
        double ofBytes = totalBytes <= bytesBeforeWork
                ? 0
                : (reader.position() - bytesBeforeWork) / (double) (totalBytes - bytesBeforeWork);
        return (long) (WHOLE * Math.max(ofBytes, (lastRead - firstTip) / (double) (to - firstTip)));
    }

    /** Returns the measure of all the blocks that this run has to apply, or 0 if there is no telling. */
    public long total() {
        return totalBytes > 0 || to != TO_THE_END ? WHOLE : 0;
    }

    /** Makes {@link #feed} return without waiting for more input. Halt the validator first, to drop what is in its ring. */
    public void stop() {
        ended.complete(null);
    }

    @Override
    public void close() {
        stop();
        if (!readerHandedOver) {
            reader.close();
        }
    }

    private void publishAll(Validator validator, Consumer<Block> publisher) {
        try (reader) {
            for (; !ended.isDone() && !validator.isHalted() && advance(); holdsBlock = false) {
                publisher.accept(block);
            }
        } catch (Throwable e) {
            ended.completeExceptionally(e);
        }
        ended.complete(null);
    }

    private void flush(Validator validator) {
        try {
            validator.flush();
        } catch (BadBlockException e) {
            String files = chain.blocks().stream().map(Source::name).collect(Collectors.joining(", "));
            throw new InputException(files, "", String.valueOf(e.getMessage()));
        }
    }

    /** Holds the next block that is wanted, if there is one. Nothing after a block at {@code to} is read. */
    private boolean advance() {
        if (!holdsBlock && !exhausted) {
            boolean found = reader.next(block);
            holdsBlock = found && block.topoheight() <= to;
            exhausted = !holdsBlock || block.topoheight() == to;
            if (!found) {
                endedEarly = to != TO_THE_END;
            } else if (block.topoheight() > firstTip) {
                noteNewBlock(Math.max(lastRead, firstTip));
            }
        }
        return holdsBlock;
    }

    private void noteNewBlock(long previous) {
        if (reader.isFirstOfFile() && block.topoheight() > previous + 1) {
            chain.warnings()
                    .accept("a gap before " + reader.file() + ": it starts at topoheight " + block.topoheight()
                            + ", and what comes before it ends at " + previous + ". Is a file missing?");
        }
        if (holdsBlock) {
            hint.see(block, previous);
        }
        if (bytesBeforeWork < 0) {
            bytesBeforeWork = reader.position();
        }
        lastRead = block.topoheight();
    }
}
