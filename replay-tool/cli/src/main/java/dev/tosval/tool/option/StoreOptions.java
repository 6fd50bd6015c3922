package dev.tosval.tool.option;

import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.chain.Stores;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.offheap.ChronicleStore;
import dev.tosval.tool.shell.Terminal;
import java.nio.file.Path;
import java.util.Optional;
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
    public OpenStore open(Chain chain, Terminal terminal) {
        return OpenStore.start(newStore(chain, terminal), directory(), chain);
    }

    private StateStore newStore(Chain chain, Terminal terminal) {
        if (directory != null && memory == Memory.HEAP) {
            throw new UsageException("--state keeps the state off the heap: leave out --store heap");
        }
        if (directory != null) {
            return Stores.openOrCreate(directory, undoDepth, terminal);
        }
        return switch (memory) {
            case null -> Stores.inMemoryFor(chain.start());
            case HEAP -> new MemoryStore(0);
            case OFFHEAP -> ChronicleStore.inMemory(0);
        };
    }

    /** Opens the store that {@code --state} names, which must hold a state. Its tip is the start. */
    public OpenStore openExisting(ChainRules rules, Terminal terminal) {
        if (directory == null) {
            throw new UsageException("name a genesis, or an existing store with --state");
        }
        return OpenStore.atTip(Stores.openExisting(directory, undoDepth, terminal), directory, rules);
    }
}
