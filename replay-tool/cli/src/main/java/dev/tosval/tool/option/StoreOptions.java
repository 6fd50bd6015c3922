package dev.tosval.tool.option;

import dev.tosval.core.state.Extension;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.chain.Stores;
import dev.tosval.history.internal.io.UsageException;
import dev.tosval.offheap.ChronicleStore;
import dev.tosval.tool.shell.Terminal;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the state is kept, as a picocli mixin. */
public final class StoreOptions {
    private enum Memory {
        HEAP,
        OFFHEAP
    }

    @Option(
            names = "--state",
            paramLabel = "DIR",
            description = "Keep the state in this directory, and continue from what it holds.")
    private @Nullable Path directory;

    @Option(
            names = "--store",
            paramLabel = "heap|offheap",
            description = "Where the state is kept without --state. Default: heap, if the starting state fits.")
    private @Nullable Memory memory;

    @Option(
            names = "--undo-depth",
            paramLabel = "N",
            description = "How many of the latest blocks --state can roll back. Default: 128.")
    private int undoDepth = StateStore.DEFAULT_UNDO_DEPTH;

    /** Returns the store's directory, if it is to have one. */
    public Optional<Path> directory() {
        return Optional.ofNullable(directory);
    }

    /**
     * Opens the store. An empty one gets the chain's starting state; one of another chain is refused.
     *
     * @throws InputException if the store or the starting state is unreadable, or they do not belong together
     */
    public OpenStore open(Chain chain, Set<Extension> extensions, Terminal terminal) {
        if (directory == null) {
            StateStore store = isOffHeap(chain) ? ChronicleStore.inMemory(0) : new MemoryStore(0);
            return OpenStore.start(store, Optional.empty(), chain, extensions, terminal);
        }
        if (memory == Memory.HEAP) {
            throw new UsageException("--state keeps the state off the heap: leave out --store heap");
        }
        return OpenStore.start(
                Stores.openOrCreate(directory, undoDepth, terminal), directory(), chain, extensions, terminal);
    }

    /** A state takes about as much heap as its file has bytes, and a few times that if the file is gzipped. */
    private boolean isOffHeap(Chain chain) {
        long startBytes = chain.startFile().toFile().length();
        return memory == null ? startBytes > Runtime.getRuntime().maxMemory() / 8 : memory == Memory.OFFHEAP;
    }

    /** Opens the store that {@code --state} names, which must hold a state. Its tip is the start. */
    public OpenStore openExisting(Set<Extension> extensions, Terminal terminal) {
        if (directory == null) {
            throw new UsageException("name a genesis, or an existing store with --state");
        }
        return OpenStore.atTip(Stores.openExisting(directory, undoDepth, terminal), directory, extensions);
    }
}
