package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.block.BadBlockException;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.seal.BlockWriter;
import dev.tosval.core.internal.seal.JudgedBlock;
import dev.tosval.pipeline.event.BlockListener;
import dev.tosval.pipeline.internal.admission.AppliedBlocks;
import dev.tosval.pipeline.internal.shared.SharedStore;
import org.jspecify.annotations.Nullable;

/**
 * Makes judged blocks take effect, in order, on one thread: the only one that writes to the store or calls the listener.
 * Whatever a block does to the validator, a halt or a failure too, happens here, so nothing that earlier stages did
 * ahead of it shows.
 */
final class CommitStage {
    private final BlockListener listener;
    private final boolean haltsOnInvalidBlock;
    private final SharedStore store;
    private final AppliedBlocks appliedBlocks;
    private final Health health;
    private final Counters counters;
    private final HashStage hashStage;
    private final SyncStage syncStage;
    private final BlockWriter writer;
    private long storeNanos;

    CommitStage(Shared shared, HashStage hashStage, SyncStage syncStage) {
        this.hashStage = hashStage;
        this.syncStage = syncStage;
        listener = shared.settings.listener();
        haltsOnInvalidBlock = shared.settings.haltsOnInvalidBlock();
        store = shared.store;
        appliedBlocks = shared.appliedBlocks;
        health = shared.health;
        counters = shared.counters;
        writer = new BlockWriter(store.store(), shared.settings.blockLogLimit());
        hashStage.restartAt(writer.commitment());
    }

    void conclude(Run run) {
        long start = System.nanoTime();
        for (int i = 0; i < run.spanCount(); i++) {
            conclude(run.span(i), () -> {});
        }
        count(run, System.nanoTime() - start);
    }

    /** Counts a concluded run, which took {@code nanos} in all, the store's time included. */
    void count(Run run, long nanos) {
        counters.runs.increment();
        counters.transactions.add(run.transactionCount());
        counters.commitNanos.add(storeNanos);
        counters.applyNanos.add(nanos - storeNanos);
        storeNanos = 0;
    }

    /** Concludes a block's last span or a task. {@code withCommit} runs after a commit, before any reader sees it. */
    void conclude(Span span, Runnable withCommit) {
        Reply<?> reply = span.task != null ? span.task.reply() : span.reply;
        try {
            if (span.task != null) {
                perform(span.task);
            } else if (span.endsBlock) {
                concludeBlock(span, withCommit);
            }
        } catch (Throwable e) {
            health.fail(e);
            refuse(reply, e);
        }
        span.clear(); // or the ring would keep results alive
    }

    private void concludeBlock(Span span, Runnable withCommit) {
        JudgedBlock block = span.judged;
        Throwable failure = span.failure;
        if (failure != null && !health.isHalted()) {
            // A bad block leaves the validator as it was, unless nobody would hear of it.
            if (!(failure instanceof BadBlockException) || span.reply == null) {
                health.fail(failure);
            }
            refuse(span.reply, failure);
        } else if (block == null || health.isHalted() || !takeEffect(block, withCommit)) {
            refuse(span.reply, health.reason());
        } else if (span.reply != null) {
            syncStage.answer(span.reply, block.outcome().copy());
        }
    }

    /** Returns false if the listener turned the block down. */
    private boolean takeEffect(JudgedBlock block, Runnable withCommit) {
        BlockResult result = block.outcome();
        if (block.purpose() != Purpose.APPLY) {
            return true;
        }
        if (!result.isValid()) {
            if (haltsOnInvalidBlock) {
                health.halt();
            }
            listener.onBlock(result);
            return true;
        }
        if (!listener.approve(result)) {
            health.halt();
            return false;
        }
        int bytes = write(block, withCommit);
        try {
            listener.onBlock(result);
        } finally {
            syncStage.wrote(bytes); // may sync, and the listener's records of the block must get there first
        }
        return true;
    }

    private int write(JudgedBlock block, Runnable withCommit) {
        long start = System.nanoTime();
        writer.complete(block);
        store.beginWrite();
        try {
            int bytes = writer.write(block);
            withCommit.run();
            return bytes;
        } finally {
            store.endWrite();
            storeNanos += System.nanoTime() - start;
        }
    }

    private void perform(Span.Task task) {
        if (task.blocks() == 0) {
            syncStage.acknowledge(task.reply());
        } else if (health.isHalted()) {
            refuse(task.reply(), health.reason());
        } else if (task.blocks() > store.store().undoDepth()) {
            refuse(
                    task.reply(),
                    new IllegalArgumentException("cannot roll back " + task.blocks() + " blocks: the store can undo "
                            + store.store().undoDepth()));
        } else {
            listener.onRollback(undo(task.blocks()));
            syncStage.wrote(task.blocks());
            syncStage.acknowledge(task.reply());
        }
    }

    private long undo(int blocks) {
        store.beginWrite();
        try {
            long tip = writer.undo(blocks);
            appliedBlocks.rolledBack(tip);
            hashStage.restartAt(writer.commitment());
            return tip;
        } finally {
            store.endWrite();
        }
    }

    private void refuse(@Nullable Reply<?> reply, Throwable cause) {
        if (reply != null) {
            syncStage.refuse(reply, cause);
        }
    }
}
