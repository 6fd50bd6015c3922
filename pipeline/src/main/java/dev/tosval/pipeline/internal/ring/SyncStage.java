package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.store.StateStore;
import dev.tosval.pipeline.event.BlockListener;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * Groups commits into syncs, and holds each reply back until all before it is durable. The thread that commits owns it;
 * the store syncs in the background.
 */
final class SyncStage {
    private static final long MAX_UNSYNCED_BYTES = 32 << 20;
    private static final long MAX_UNSYNCED_NANOS = 200_000_000;

    private final StateStore store;
    private final BlockListener listener;
    private final Replies replies;
    private final Health health;
    private final Doorbell ownBell;

    // Commits and rollbacks are counted: all so far, those that a reply waits for, and those handed to a sync.
    private long writes;
    private long awaitedWrites;
    private long syncingWrites;
    private long unsyncedBytes;
    private long lastSyncNanos = System.nanoTime();

    // Guarded by this, since syncs end on the store's threads.
    private long syncedWrites;
    private boolean failed;

    SyncStage(Shared shared, Replies replies) {
        this.replies = replies;
        store = shared.store.store();
        listener = shared.settings.listener();
        health = shared.health;
        ownBell = shared.ring.commitBell;
    }

    void wrote(int bytes) {
        writes++;
        unsyncedBytes += bytes;
        if (unsyncedBytes >= MAX_UNSYNCED_BYTES) {
            sync();
        }
    }

    <T> void answer(Reply<T> reply, T value) {
        reply.value = value;
        acknowledge(reply);
    }

    void refuse(Reply<?> reply, Throwable cause) {
        reply.refusal = cause;
        acknowledge(reply);
    }

    void acknowledge(Reply<?> reply) {
        awaitedWrites = writes;
        replies.decide(reply, writes);
    }

    /** A sync starts once the last is done, if somebody waits, the input has paused, or enough time has passed. */
    boolean isDue(boolean inputPaused) {
        return writes > syncingWrites
                && (awaitedWrites > syncingWrites
                        || inputPaused
                        || System.nanoTime() - lastSyncNanos >= MAX_UNSYNCED_NANOS)
                && isIdle();
    }

    private synchronized boolean isIdle() {
        return !failed && syncedWrites == syncingWrites;
    }

    void sync() {
        long covered = writes;
        syncingWrites = covered;
        unsyncedBytes = 0;
        lastSyncNanos = System.nanoTime();
        try {
            if (!hasFailed()) {
                listener.beforeSync();
                var _ = store.sync().whenComplete((_, failure) -> ended(covered, failure));
            }
        } catch (Throwable e) {
            ended(covered, e);
        }
    }

    private synchronized boolean hasFailed() {
        return failed;
    }

    private void ended(long covered, @Nullable Throwable failure) {
        synchronized (this) {
            if (failure != null) {
                failed = true; // what follows a lost block is not durable either
                health.fail(
                        failure instanceof CompletionException
                                ? Objects.requireNonNullElse(failure.getCause(), failure)
                                : failure);
                replies.lost();
            } else if (!failed && covered > syncedWrites) {
                syncedWrites = covered;
                replies.durable(covered);
            }
        }
        ownBell.ring();
    }
}
