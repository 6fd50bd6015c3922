package dev.tosval.history.internal.replay;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.input.Source;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.records.chain.AppliedBlocks;
import dev.tosval.history.result.ChainPoint;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Holds a chain's commitments against a record, in one pass over both, and keeps the first {@link Mismatch}. One thread
 * uses it at a time. Without a record everything passes.
 */
final class Expectation implements AutoCloseable {
    private final @Nullable RecordReader record;
    private final OpenStore store;
    private final long firstTip;
    private final AppliedBlocks log;
    private OptionalLong lastAgreed = OptionalLong.empty();
    private @Nullable Mismatch mismatch;

    Expectation(@Nullable Source file, Chain chain, OpenStore store) {
        record = file == null
                ? null
                : new RecordReader(
                        Input.open(file).warnTo(chain.warnings()), chain.rules().book());
        this.store = store;
        firstTip = store.tip();
        log = new AppliedBlocks(store.store());
    }

    /** Checks a block of the history that an earlier run applied. */
    void checkApplied(AppliedBlocks.Entry block) {
        passStoredUpTo(block.topoheight() - 1);
        check(block.topoheight(), block.commitment());
    }

    /** Checks the other lines that speak of what the store already has. Call it before a validator opens. */
    void checkRestOfStore(long to) {
        passStoredUpTo(firstTip < 0 ? to : Math.min(firstTip, to));
    }

    /** Checks the chain's next block, and returns whether all has agreed so far. */
    boolean check(long topoheight, Bytes32 commitment) {
        if (record == null || mismatch != null) {
            return mismatch == null;
        }
        if (!record.hasLineUpTo(topoheight)) {
            mismatch = new Mismatch(record.name(), topoheight, null, commitment.copy(), lastAgreed);
        } else {
            compare(record, record.topoheight() == topoheight ? commitment : null);
        }
        return mismatch == null;
    }

    /** Checks that the record ends where the history did, or goes on only after {@code to}. */
    void checkEnd(long to) {
        if (record != null && mismatch == null && record.hasLineUpTo(to)) {
            compare(record, null);
        }
    }

    Optional<Mismatch> mismatch() {
        return Optional.ofNullable(mismatch);
    }

    @Override
    public void close() {
        if (record != null) {
            record.close();
        }
    }

    /** Takes lines that no block of this run's history answers to. Those before its start or its horizon cannot be checked. */
    private void passStoredUpTo(long last) {
        ChainPoint start = store.start();
        while (record != null && mismatch == null && record.hasLineUpTo(last)) {
            long topoheight = record.topoheight();
            Optional<AppliedBlocks.Entry> applied = log.at(topoheight);
            if (applied.isPresent() && applied.get().previous() > lastAgreed.orElse(Long.MAX_VALUE)) {
                long agreed = lastAgreed.orElseThrow();
                AppliedBlocks.Entry lacking = log.backFrom(topoheight)
                        .takeWhile(entry -> entry.topoheight() > agreed)
                        .reduce((_, earlier) -> earlier)
                        .orElseThrow();
                check(lacking.topoheight(), lacking.commitment());
            } else if (applied.isPresent()) {
                compare(record, applied.get().commitment());
            } else if (topoheight == start.topoheight()) {
                compare(record, start.commitment());
            } else if (topoheight > start.topoheight() && topoheight <= log.horizon()) {
                record.consume();
                lastAgreed = OptionalLong.empty();
            } else if (topoheight > start.topoheight() || start.commitment().equals(start.stateRoot())) {
                compare(record, null);
            } else {
                record.consume();
            }
        }
    }

    private void compare(RecordReader lines, @Nullable Bytes32 actual) {
        if (lines.commitment().equals(actual)) {
            lastAgreed = OptionalLong.of(lines.topoheight());
            lines.consume();
        } else {
            Bytes32 kept = actual == null ? null : actual.copy();
            mismatch = new Mismatch(lines.name(), lines.topoheight(), lines.commitment(), kept, lastAgreed);
        }
    }
}
