package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.block.BadBlockException;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.internal.engine.BlockExecutor;
import dev.tosval.core.internal.ledger.GlobalsRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.pipeline.internal.shared.SharedStore;
import dev.tosval.pipeline.internal.signer.KeyRings;
import dev.tosval.pipeline.internal.signer.KnownSignatures;
import dev.tosval.pipeline.internal.signer.ReadAhead;
import dev.tosval.pipeline.internal.signer.Signed;
import dev.tosval.pipeline.internal.signer.Signing;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Applies runs in input order, on one thread. It alone decides what a key is now, so nothing that the verifiers guessed or
 * how they were scheduled can change a verdict.
 */
final class ApplyStage {
    private final Settings settings;
    private final SharedStore store;
    private final SyncStage syncStage;
    private final Health health;
    private final Counters counters;
    private final KeyRings rings;
    private final KnownSignatures signatures;
    private final BlockExecutor executor;
    private final ReadAhead readAhead;
    private final Runnable commit;

    // The block in progress, which may have begun some runs ago.
    private boolean inBlock;
    private Purpose purpose = Purpose.APPLY;
    private @Nullable CompletableFuture<BlockResult> reply;
    private long commitNanos;

    ApplyStage(
            Settings settings,
            SharedStore store,
            Signing signing,
            SyncStage syncStage,
            Health health,
            Counters counters) {
        this.settings = settings;
        this.store = store;
        this.syncStage = syncStage;
        this.health = health;
        this.counters = counters;
        rings = signing.rings();
        signatures = signing.newKnownSignatures();
        executor = new BlockExecutor(
                new Ledger(store.store()),
                settings.handler(),
                settings.supervisors().get(),
                settings.keepsBlockLog());
        readAhead = new ReadAhead(executor.ledger(), store.store());
        commit = () -> executor.commit(store.store());
    }

    void apply(Run run) {
        long start = System.nanoTime();
        commitNanos = 0;
        int from = 0;
        for (int i = 0; i < run.spanCount(); i++) {
            Span span = run.span(i);
            if (span.task != null) {
                perform(span.task);
            } else {
                applyOrRefuse(run, from, span);
            }
            from = span.end;
        }
        counters.runs.increment();
        counters.transactions.add(run.transactionCount());
        counters.commitNanos.add(commitNanos);
        counters.applyNanos.add(System.nanoTime() - start - commitNanos);
    }

    private void applyOrRefuse(Run run, int from, Span span) {
        if (span.startsBlock) {
            inBlock = true;
            purpose = span.purpose;
            reply = span.reply;
        }
        if (!inBlock) {
            return; // the rest of a block that was refused
        }
        try {
            if (health.isHalted()) {
                refuseBlock(null);
            } else {
                apply(run, from, span);
            }
        } catch (BadBlockException e) {
            if (reply == null) {
                health.fail(e); // nobody else would hear of it
            }
            refuseBlock(e);
        } catch (Throwable e) {
            health.fail(e);
            refuseBlock(e);
        }
    }

    private void apply(Run run, int from, Span span) {
        if (span.startsBlock) {
            executor.begin(span.header, purpose == Purpose.BUILD ? BlockMode.FILTER : settings.mode(), purpose);
        }
        for (int i = from; i < span.end && executor.isValidSoFar(); i++) {
            readAhead.before(i, run.transactions(), run.transactionCount());
            judge(run.transaction(i));
        }
        if (span.endsBlock) {
            finishBlock();
        }
    }

    private void judge(Signed signed) {
        TransactionView tx = signed.tx();
        boolean accepted = executor.judge(tx, signatures.of(signed));
        if (signatures.fellBack()) {
            counters.fallbacks.increment();
        }
        if (purpose == Purpose.APPLY && signatures.fellBack()) {
            rings.refresh(tx.source(), executor.ledger());
        } else if (purpose == Purpose.APPLY && accepted) {
            rings.follow(tx, executor.ledger());
        }
    }

    private void finishBlock() {
        BlockResult result = executor.finish();
        if (purpose != Purpose.APPLY) {
            executor.discard();
        } else if (!result.isValid()) {
            executor.discard();
            if (settings.haltsOnInvalidBlock()) {
                health.halt();
            }
            settings.listener().onBlock(result);
        } else if (settings.listener().approve(result)) {
            commit(result);
        } else {
            health.halt();
            refuseBlock(null);
            return;
        }
        if (reply != null) {
            syncStage.reply(reply, result.copy());
        }
        inBlock = false;
    }

    private void commit(BlockResult result) {
        long start = System.nanoTime();
        store.write(commit);
        commitNanos += System.nanoTime() - start;
        try {
            settings.listener().onBlock(result);
        } finally {
            syncStage.wrote(executor.changes().after().length());
        }
    }

    /** Drops the block in progress. A null cause means the reason for the halt. */
    private void refuseBlock(@Nullable Throwable cause) {
        inBlock = false;
        if (reply != null) {
            syncStage.refuse(reply, cause != null ? cause : health.reason());
        }
        try {
            executor.discard();
        } catch (Throwable e) {
            health.fail(e);
        }
    }

    private void perform(Span.Task task) {
        try {
            if (inBlock) {
                refuseBlock(null); // the decode stage failed half way through it
            }
            if (task.blocks() == 0) {
                syncStage.acknowledge(task.reply());
            } else if (health.isHalted()) {
                syncStage.refuse(task.reply(), health.reason());
            } else {
                rollBack(task.blocks(), task.reply());
            }
        } catch (Throwable e) {
            health.fail(e);
            syncStage.refuse(task.reply(), e);
        }
    }

    private void rollBack(int blocks, CompletableFuture<Void> done) {
        int depth = store.store().undoDepth();
        if (blocks > depth) {
            syncStage.refuse(
                    done,
                    new IllegalArgumentException(
                            "cannot roll back " + blocks + " blocks: the store can undo " + depth));
            return;
        }
        store.write(() -> {
            for (int i = 0; i < blocks; i++) {
                store.store().undo();
            }
        });
        executor.ledger().overlay().clear();
        settings.listener()
                .onRollback(GlobalsRecord.topoheight(executor.ledger().globals()));
        syncStage.wrote(blocks);
        syncStage.acknowledge(done);
    }
}
