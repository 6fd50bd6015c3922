package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.block.BadBlockException;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.internal.engine.BlockExecutor;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Overlay;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.seal.JudgedBlock;
import dev.tosval.pipeline.internal.proof.KnownProofs;
import dev.tosval.pipeline.internal.signer.KnownSignatures;
import dev.tosval.pipeline.internal.signer.ReadAhead;
import dev.tosval.pipeline.internal.signer.Signed;
import org.jspecify.annotations.Nullable;

/**
 * Runs the rules in input order, on one thread, against the overlay. It alone decides what a key is now, so nothing that
 * the verifiers guessed or how they were scheduled can change a verdict. It changes nothing outside the overlay: each
 * block's result, or what went wrong with it, is left in its last span for the commit stage.
 */
final class ApplyStage {
    private final Shared shared;
    private final Ring ring;
    private final BlockExecutor executor;
    private final KnownSignatures signatures;
    private final KnownProofs proofs;
    private final ReadAhead readAhead;
    private final BlockPool pool;
    private final Lanes lanes;

    // The block in progress, which may have begun some runs ago. It is null if it was dropped.
    private @Nullable JudgedBlock block;
    private @Nullable Throwable failure;
    private BlockMode mode = BlockMode.ATOMIC;

    /** Set by a failure that the commit stage may not have come to yet. */
    private boolean stopped;

    /** The run with a rollback that the overlay does not reflect yet. */
    private long rollbackSequence = Ring.NONE;

    /** Whether the executor waits to hear if its last block was committed. */
    private boolean awaitsCommit;

    ApplyStage(Shared shared) {
        this.shared = shared;
        ring = shared.ring;
        Settings settings = shared.settings;
        Crew crew = settings.crew();
        StoreReader store = new StoreReader(shared.store, crew.commitsApart());
        Ledger ledger = new TeamLedger(crew.lanes() == 0 ? new Overlay(store) : Overlay.forLanes(store));
        executor = new BlockExecutor(
                ledger, settings.handler(), settings.supervisors().get(), settings.follower());
        signatures = shared.signing.newKnownSignatures();
        proofs = new KnownProofs(
                shared.proofs,
                sequence -> ring.isVerified(sequence) ? ring.run(sequence).claims : null,
                ledger,
                crew.applyVerifies());
        readAhead = new ReadAhead(ledger.overlay(), store::prefetch);
        pool = new BlockPool(executor);
        lanes = new Lanes(shared, executor, store);
        ledger.overlay().shareWith(lanes);
    }

    Lanes lanes() {
        return lanes;
    }

    /** Returns the next run if it is verified and the store has caught up far enough, or else {@link Ring#NONE}. */
    long next() {
        long committed = ring.lastCommitted();
        pool.reclaim(committed);
        return committed < rollbackSequence || pool.isTooFarAhead() ? Ring.NONE : ring.nextToApply();
    }

    /** Gets the overlay ready for the spans of the run that {@link #next} gave. */
    void begin(Run run) {
        if (rollbackSequence != Ring.NONE) {
            rollbackSequence = Ring.NONE;
            executor.ledger().overlay().clear();
        }
        readAhead.forget();
        if (!isStopped()) {
            lanes.loadRowsIfCold(run);
        }
    }

    /** Judges a span whose transactions start at {@code from}. */
    void apply(Run run, int from, Span span) {
        if (span.task != null && span.task.blocks() > 0) {
            rollbackSequence = run.sequence;
        }
        try {
            if (isStopped()) {
                drop();
            } else if (span.startsBlock) {
                begin(span);
            }
            if (block != null) {
                judge(run, from, span, block);
            }
        } catch (Throwable e) {
            failure = e;
            stopped |= !(e instanceof BadBlockException);
            drop();
        }
        if (span.endsBlock) {
            span.failure = failure;
            failure = null;
        }
    }

    /** Tells the rules, and so the supervisor, that the block just judged is committed or will be. */
    void committed() {
        close(true);
    }

    /** Follows the commit stage on the same thread, which may have turned the block down. */
    void concluded(long sequence) {
        close(false);
        pool.reclaim(sequence);
    }

    private void close(boolean committed) {
        if (awaitsCommit) {
            awaitsCommit = false;
            executor.closed(committed);
        }
    }

    private boolean isStopped() {
        return stopped || shared.health.isHalted();
    }

    private void begin(Span span) {
        mode = span.purpose == Purpose.BUILD ? BlockMode.FILTER : shared.settings.mode();
        block = pool.take(span.blockSize);
        block.begin(span.header, mode, span.purpose);
    }

    private void judge(Run run, int from, Span span, JudgedBlock current) {
        int firstResult = current.outcome().size();
        for (int start = from; start < span.end && executor.isValidSoFar(); ) {
            int end = lanes.stretchEnd(run, start, span.end);
            if (!lanes.judge(run, start, end, current, mode)) {
                judgeInOrder(run, start, end, span.blockNumber, current.purpose());
            }
            start = end;
        }
        if (current.purpose() == Purpose.APPLY && shared.appliedBlocks.isKept()) {
            keepForMempool(run, from, current.outcome(), firstResult);
        }
        if (span.endsBlock) {
            end(run, span, current);
        }
    }

    private void judgeInOrder(Run run, int from, int to, long blockNumber, Purpose purpose) {
        for (int i = from; i < to && executor.isValidSoFar(); i++) {
            if (!readAhead.covers(i)) {
                warmRows(run, i);
            }
            Signed signed = run.transaction(i);
            boolean accepted = executor.judge(
                    signed.tx(), signatures.of(signed), proofs.of(run.sequence, i, blockNumber, signed.tx()));
            if (signatures.fellBack()) {
                shared.counters.fallbacks.increment();
            }
            if (purpose == Purpose.APPLY) {
                shared.signing.rings().follow(signed.tx(), accepted, signatures.fellBack(), executor.ledger());
            }
        }
    }

    /** Small blocks are warmed together, so this takes no notice of where spans end. */
    private void warmRows(Run run, int from) {
        int to = Math.min(from + ReadAhead.TRANSACTIONS, run.transactionCount());
        for (int i = from; i < to; i++) {
            readAhead.expect(run.transaction(i));
        }
        readAhead.warmUpTo(to);
    }

    private void keepForMempool(Run run, int from, BlockResult results, int firstResult) {
        for (int i = firstResult; i < results.size(); i++) {
            TransactionResult result = results.transaction(i);
            if (result.isAccepted() || result.failedInExecution()) {
                shared.appliedBlocks.accepted(
                        run.transaction(from + i - firstResult).tx());
            }
        }
    }

    private void end(Run run, Span span, JudgedBlock current) {
        current.end();
        awaitsCommit = current.isToBeCommitted();
        shared.appliedBlocks.closed(current.outcome().topoheight(), awaitsCommit);
        pool.handedOn(current, run.sequence);
        span.judged = current;
        block = null;
    }

    private void drop() {
        if (block != null) {
            block = null;
            shared.appliedBlocks.closed(0, false);
            executor.discard();
        }
    }
}
