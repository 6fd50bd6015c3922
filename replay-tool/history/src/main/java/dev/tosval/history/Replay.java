package dev.tosval.history;

import dev.tosval.core.block.BadBlockException;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.chain.BlockFeed;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.replay.Tally;
import dev.tosval.history.result.ChainPoint;
import dev.tosval.history.result.ReplayResult;
import dev.tosval.pipeline.Validator;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The blocks of a {@link History} that a store does not have yet. One thread uses it, once. */
public final class Replay implements AutoCloseable {
    private final ChainPoint start;
    private final BlockFeed feed;
    private final Tally tally;
    private final AtomicReference<@Nullable BlockResult> firstInvalid = new AtomicReference<>();
    private final AtomicReference<@Nullable BadBlockException> firstBad = new AtomicReference<>();

    /** Completes when the blocks submitted so far are counted. The reading thread extends it. */
    private volatile CompletableFuture<Void> counted = CompletableFuture.completedFuture(null);

    Replay(Chain chain, OpenStore store, long to) {
        start = store.start();
        tally = new Tally(store.tip());
        feed = new BlockFeed(chain, store, to);
        try {
            feed.catchUp(_ -> {});
        } catch (RuntimeException e) {
            feed.close();
            throw e;
        }
    }

    /**
     * Submits the blocks to a validator on the same store, and returns when they are durable. The validator's listener,
     * handler and mode apply as usual. Build it with {@code haltOnInvalidBlock(true)}, or the blocks after an invalid one
     * are judged too.
     *
     * @throws InputException if a block cannot be read; those before it stay applied
     * @throws BadBlockException if a block cannot be judged at all, which halts the validator
     */
    public ReplayResult into(Validator validator) throws InterruptedException {
        feed.feed(validator, block -> submit(block, validator));
        counted.join();
        BadBlockException bad = firstBad.get();
        if (bad != null) {
            throw bad;
        }
        Bytes32 root = validator.stateRoot();
        ChainPoint end =
                validator.read(state -> new ChainPoint(state.globals().topoheight(), root, state.commitment()));
        Optional<BlockResult> invalid = Optional.ofNullable(firstInvalid.get());
        boolean complete = invalid.isEmpty() && !validator.isHalted();
        return new ReplayResult(start, end, tally.blocks(), tally.transactions(), tally.accepted(), invalid, complete);
    }

    /** Closes the files. The store and the validator stay open. */
    @Override
    public void close() {
        feed.close();
    }

    /** Each result is counted after the one before, whichever thread finds it complete. */
    private void submit(Block block, Validator validator) {
        counted = counted.thenAcceptBoth(
                validator
                        .submit(block)
                        .handle((result, failure) ->
                                Optional.ofNullable(noteFailure(failure, validator) ? null : result)),
                (_, result) -> result.ifPresent(this::count));
    }

    private boolean noteFailure(@Nullable Throwable failure, Validator validator) {
        if (failure instanceof BadBlockException bad) {
            firstBad.compareAndSet(null, bad);
            validator.halt();
        }
        return failure != null;
    }

    private void count(BlockResult result) {
        tally.add(result);
        if (!result.isValid()) {
            firstInvalid.compareAndSet(null, result);
        }
    }
}
