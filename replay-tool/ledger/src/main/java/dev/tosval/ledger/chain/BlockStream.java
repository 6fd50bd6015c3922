package dev.tosval.ledger.chain;

import dev.tosval.history.input.InputException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** Reads a ledger's blocks in order, while other threads load a bounded number ahead. One thread uses it. */
public final class BlockStream implements AutoCloseable {
    /** Roughly what one batch in flight may take of the heap. */
    private static final long HEAP_PER_BATCH = 32 << 20;

    private final NodeLedger ledger;
    private final Versions versions;
    private final long last;
    private final int lookAhead;
    private final ExecutorService loaders;
    private final Deque<CompletableFuture<Batch.Loaded>> loading = new ArrayDeque<>();
    private final Deque<StoredBlock> ready = new ArrayDeque<>();
    private @Nullable InputException fault;
    private @Nullable Stretch stretch;
    private long nextToList;

    /** Prepares to read from {@code first} to {@code last}, both included. */
    public BlockStream(NodeLedger ledger, long first, long last, int threads) {
        this.ledger = ledger;
        this.last = last;
        versions = new Versions(ledger);
        nextToList = first;
        lookAhead = Math.clamp(Runtime.getRuntime().maxMemory() / HEAP_PER_BATCH, 1, threads);
        loaders = Executors.newFixedThreadPool(
                lookAhead, Thread.ofPlatform().name("tosval-load-", 0).daemon().factory());
    }

    /** Returns the next block, if any. A fault in the ledger is thrown once every block before it was returned. */
    public Optional<StoredBlock> next() {
        while (ready.isEmpty()) {
            if (fault != null) {
                throw fault;
            }
            loadAhead();
            if (loading.isEmpty()) {
                return Optional.empty();
            }
            Batch.Loaded loaded = loading.remove().join();
            ready.addAll(loaded.blocks());
            fault = loaded.fault();
            loadAhead();
        }
        return Optional.of(ready.remove());
    }

    /** Waits for the loaders, since the database must not close under them. */
    @Override
    public void close() {
        loaders.shutdownNow();
        loaders.close();
        endStretch();
    }

    private void endStretch() {
        if (stretch != null) {
            stretch.close();
            stretch = null;
        }
    }

    private void loadAhead() {
        while (loading.size() < lookAhead && nextToList <= last) {
            if (stretch == null || nextToList > stretch.last()) {
                if (!loading.isEmpty()) {
                    return; // they still read from this stretch
                }
                endStretch();
                stretch = new Stretch(ledger, nextToList, last, loaders);
            }
            Batch batch = new Batch(ledger, versions, stretch, nextToList);
            nextToList = batch.endsInFault() ? last + 1 : nextToList + batch.size();
            loading.add(CompletableFuture.supplyAsync(batch::load, loaders));
        }
    }
}
