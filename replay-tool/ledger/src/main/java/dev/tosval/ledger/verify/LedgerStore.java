package dev.tosval.ledger.verify;

import dev.tosval.core.Genesis;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.chain.Stores;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.io.Links;
import dev.tosval.history.internal.io.Streams;
import dev.tosval.ledger.chain.NodeLedger;
import dev.tosval.offheap.ChronicleStore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Where a verification keeps its state. */
public record LedgerStore(StateStore store, String name) implements AutoCloseable {
    /** A state is smaller than its ledger, so that of a ledger this much smaller than the heap fits there. */
    private static final int HEAP_PER_LEDGER = 8;

    /** Makes a store in memory, off the heap unless the ledger is small beside it. */
    public static LedgerStore inMemory(NodeLedger ledger) {
        boolean small = ledger.database().bytes() < Runtime.getRuntime().maxMemory() / HEAP_PER_LEDGER;
        return new LedgerStore(small ? new MemoryStore(0) : ChronicleStore.inMemory(0), "the state in memory");
    }

    /** Opens or creates a store that lasts. */
    public static LedgerStore in(Path directory, NodeLedger ledger, Streams streams) throws IOException {
        Path database = ledger.database().directory();
        if (Links.resolve(directory).startsWith(Links.resolve(database))) {
            throw new UsageException(
                    directory + " is inside the ledger " + database + ": keep the state somewhere else");
        }
        return new LedgerStore(
                Stores.openOrCreate(directory, StateStore.DEFAULT_UNDO_DEPTH, streams), directory.toString());
    }

    Notes.Origin prepare(NodeLedger ledger, Consumer<String> notes) {
        try {
            return new Resumption(ledger, store, name).prepare(notes);
        } catch (RuntimeException | Error e) {
            if (store instanceof ChronicleStore durable && !Genesis.isLoaded(store)) {
                durable.abandon(); // half a starting state must not become durable
            }
            throw e;
        }
    }

    @Override
    public void close() {
        store.close();
    }
}
