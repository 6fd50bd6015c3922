package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.store.StateStore;
import dev.tosval.pipeline.event.BlockListener;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;

/**
 * Groups commits into syncs, and holds each reply back until all before it is durable. The apply thread owns it; the store
 * syncs in the background, and replies go out in order on a thread of their own, so that no caller's code runs on either.
 */
final class SyncStage {
    private static final long MAX_UNSYNCED_BYTES = 32 << 20;
    private static final long MAX_UNSYNCED_NANOS = 200_000_000;

    /** A reply that is decided but not yet given. */
    private record Held(CompletableFuture<?> reply, Runnable give) {}

    private final StateStore store;
    private final BlockListener listener;
    private final Health health;
    private final Doorbell applyBell;
    private final ExecutorService replier;
    private List<Held> held = new ArrayList<>();
    private CompletableFuture<Void> lastSync = CompletableFuture.completedFuture(null);
    private CompletableFuture<?> lastReplies = lastSync;
    private long unsyncedBytes;
    private long lastSyncNanos = System.nanoTime();

    SyncStage(StateStore store, BlockListener listener, Health health, Doorbell applyBell, ThreadFactory threads) {
        this.store = store;
        this.listener = listener;
        this.health = health;
        this.applyBell = applyBell;
        replier = Executors.newSingleThreadExecutor(threads);
    }

    void wrote(int bytes) {
        unsyncedBytes += bytes;
        if (unsyncedBytes >= MAX_UNSYNCED_BYTES) {
            sync();
        }
    }

    void reply(CompletableFuture<BlockResult> reply, BlockResult value) {
        held.add(new Held(reply, () -> reply.complete(value)));
    }

    void acknowledge(CompletableFuture<Void> reply) {
        held.add(new Held(reply, () -> reply.complete(null)));
    }

    void refuse(CompletableFuture<?> reply, Throwable cause) {
        held.add(new Held(reply, () -> reply.completeExceptionally(cause)));
    }

    /** A sync starts once the last is done, if somebody waits, the input has paused, or enough time has passed. */
    boolean isDue(boolean inputPaused) {
        boolean wanted = !held.isEmpty()
                || (unsyncedBytes > 0 && (inputPaused || System.nanoTime() - lastSyncNanos >= MAX_UNSYNCED_NANOS));
        return wanted && lastSync.isDone();
    }

    void sync() {
        if (unsyncedBytes > 0) {
            unsyncedBytes = 0;
            lastSyncNanos = System.nanoTime();
            lastSync = startSync().whenComplete((_, failure) -> {
                if (failure != null) {
                    health.fail(
                            failure instanceof CompletionException
                                    ? Objects.requireNonNullElse(failure.getCause(), failure)
                                    : failure);
                }
            });
            var _ = lastSync.whenComplete((_, _) -> applyBell.ring());
        }
        if (!held.isEmpty()) {
            List<Held> replies = held;
            held = new ArrayList<>();
            CompletableFuture<Void> sync = lastSync;
            lastReplies = CompletableFuture.allOf(lastReplies, sync)
                    .handleAsync((_, failure) -> give(replies, failure == null), replier);
        }
    }

    private CompletableFuture<Void> startSync() {
        if (lastSync.isCompletedExceptionally()) {
            return lastSync; // what followed a lost block is not durable either
        }
        try {
            listener.beforeSync();
            return store.sync();
        } catch (Throwable e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    private boolean give(List<Held> replies, boolean durable) {
        for (Held one : replies) {
            if (durable) {
                one.give.run();
            } else {
                one.reply.completeExceptionally(health.reason());
            }
        }
        return durable;
    }

    /** Waits for the replies that are under way. */
    void close() {
        replier.close();
    }
}
