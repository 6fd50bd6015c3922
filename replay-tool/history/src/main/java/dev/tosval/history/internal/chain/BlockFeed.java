package dev.tosval.history.internal.chain;

import dev.tosval.core.block.BadBlockException;
import dev.tosval.core.block.Block;
import dev.tosval.core.internal.engine.BlockDigests;
import dev.tosval.core.internal.engine.RuleSets;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.result.ChainPoint;
import dev.tosval.pipeline.Validator;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Takes a history to a validator: first {@link #catchUp} passes over what the store has applied, then {@link #feed}
 * publishes the rest. One thread uses it, but any may call {@link #stop}.
 */
public final class BlockFeed implements AutoCloseable {
    private final Chain chain;
    private final OpenStore store;
    private final long to;
    private final BlockReader reader;
    private final Block block = new Block(0);
    private final CompletableFuture<Void> ended = new CompletableFuture<>();
    private boolean caughtUp;
    private boolean holdsBlock;
    private boolean exhausted;
    private boolean readerHandedOver;

    /** Prepares to read the blocks after the store's start, up to the topoheight {@code to}. */
    public BlockFeed(Chain chain, OpenStore store, long to, InputStream standardInput) {
        this.chain = chain;
        this.store = store;
        this.to = to;
        reader = chain.history().openBlocks(standardInput);
        ChainPoint start = store.start();
        if (chain.checkpoint().isEmpty() && start.commitment().equals(start.stateRoot())) {
            reader.requireAbove(start.topoheight());
        } else {
            reader.skipTo(start.topoheight() + 1);
        }
    }

    /**
     * Passes over the blocks that the store has applied, showing each to {@code passed}. Call it before a validator opens.
     * The history may start and end anywhere, but in between it must have the store's blocks and no others.
     *
     * @throws InputException naming the first block on which the history and the store disagree
     */
    public void catchUp(Consumer<BlockLog.Entry> passed) {
        caughtUp = true;
        long tip = store.tip();
        if (tip == store.start().topoheight()) {
            return;
        }
        BlockLog log = new BlockLog(store.store());
        BlockDigests digests = new BlockDigests();
        TransactionDecoder decoder = new TransactionDecoder(RuleSets.of(new Ledger(store.store())));
        OptionalLong last = OptionalLong.empty();
        while (advance() && block.topoheight() <= tip) {
            long topoheight = block.topoheight();
            Optional<BlockLog.Entry> applied = log.at(topoheight);
            if (applied.isEmpty()
                    || applied.get().previous() != last.orElse(applied.get().previous())) {
                last.ifPresent(after -> requireNoneBetween(log, after, topoheight));
                throw disagreement("the store applied no block at topoheight " + topoheight);
            }
            if (!applied.get().digest().equals(digests.input(block, decoder))) {
                throw disagreement("the store applied a different block at topoheight " + topoheight);
            }
            passed.accept(applied.get());
            last = OptionalLong.of(topoheight);
            holdsBlock = false;
        }
        if (holdsBlock) {
            last.ifPresent(after -> requireNoneBetween(log, after, block.topoheight()));
        }
    }

    /** Returns the next block to be published, if there is one. It is reused. */
    public Optional<Block> peek() {
        return advance() ? Optional.of(block) : Optional.empty();
    }

    /** Feeds the validator as {@link #feed(Validator, Consumer)} does, with nobody looking on. */
    public void feed(Validator validator) throws InterruptedException {
        feed(validator, _ -> {});
    }

    /**
     * Publishes the remaining blocks, until they end, the validator halts or {@link #stop} is called, and waits for them to
     * be durable. If the input turns out bad, the blocks before the fault are made durable first.
     *
     * @param onlooker sees each block just before the validator does, on the reading thread
     */
    public void feed(Validator validator, Consumer<Block> onlooker) throws InterruptedException {
        if (!caughtUp) {
            catchUp(_ -> {});
        }
        // A read from a pipe cannot be interrupted, so it gets a thread that can be left behind.
        readerHandedOver = true;
        Thread.ofPlatform().name("tosval-read").daemon().start(() -> publishAll(validator, onlooker));
        try {
            ended.get();
            flush(validator);
        } catch (ExecutionException e) {
            flush(validator);
            if (!validator.isHalted()) { // otherwise the run ended at an earlier block than the fault
                throw new CompletionException(e.getCause());
            }
        }
    }

    /** Applies the blocks below a topoheight on this thread, and leaves the next one for {@link #peek}. */
    public void feedBefore(long topoheight, Validator validator) {
        while (advance() && block.topoheight() < topoheight) {
            validator.publish(block);
            holdsBlock = false;
        }
        flush(validator);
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

    private void publishAll(Validator validator, Consumer<Block> onlooker) {
        try (reader) {
            while (!ended.isDone() && !validator.isHalted() && advance()) {
                onlooker.accept(block);
                validator.publish(block);
                holdsBlock = false;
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
            String files = chain.history().blocks().stream().map(Path::toString).collect(Collectors.joining(", "));
            throw new InputException(files, "", String.valueOf(e.getMessage()));
        }
    }

    /** Holds the next block that is wanted, if there is one. Nothing after a block at {@code to} is read. */
    private boolean advance() {
        if (!holdsBlock && !exhausted) {
            holdsBlock = reader.next(block) && block.topoheight() <= to;
            exhausted = !holdsBlock || block.topoheight() == to;
        }
        return holdsBlock;
    }

    private void requireNoneBetween(BlockLog log, long after, long before) {
        long firstApplied = log.backFrom(log.at(before).isPresent() ? before : log.tip())
                .mapToLong(BlockLog.Entry::topoheight)
                .takeWhile(topoheight -> topoheight > after)
                .min()
                .orElse(before);
        if (firstApplied < before) {
            throw disagreement("the store applied a block at topoheight " + firstApplied + ", which the history lacks");
        }
    }

    private InputException disagreement(String reason) {
        return reader.error("the history disagrees with " + store.directory().orElseThrow() + ": " + reason);
    }
}
