package dev.tosval.history.internal.chain;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.input.InputException;
import dev.tosval.history.input.Source;
import dev.tosval.history.internal.checkpoint.CheckpointFile;
import dev.tosval.history.internal.checkpoint.Range;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.history.internal.records.chain.AppliedBlocks;
import dev.tosval.history.result.ChainPoint;
import dev.tosval.offheap.ChronicleStore;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A store that is known to hold a {@link Chain}.
 *
 * @param store closed with this
 * @param directory where it lives, unless in memory
 * @param start the checkpoint asked for, or else where the store began: at the genesis or at an earlier run's checkpoint;
 *     with no chain named, its tip
 */
public record OpenStore(StateStore store, Optional<Path> directory, ChainPoint start) implements AutoCloseable {
    // About what an account takes in each kind of file. A wrong guess costs only time.
    private static final int STATE_FILE_BYTES_PER_ACCOUNT = 150;
    private static final int CHECKPOINT_BYTES_PER_ACCOUNT = 80;

    /** Loads the chain's starting state into a new store in memory. */
    public static OpenStore inMemory(Chain chain) {
        return start(Stores.inMemoryFor(chain.start()), Optional.empty(), chain);
    }

    /** Loads the chain's starting state into an empty store, or checks a loaded one. On failure the store is freed. */
    public static OpenStore start(StateStore store, Optional<Path> directory, Chain chain) {
        boolean loaded = Genesis.isLoaded(store);
        try {
            return new OpenStore(
                    store, directory, loaded ? check(store, directory, chain) : load(store, directory, chain));
        } catch (RuntimeException | Error e) {
            if (loaded) {
                store.close();
            } else {
                abandon(store); // half a starting state must not become durable
            }
            throw e;
        }
    }

    /** Takes a store as it stands, with no history to compare it with. On failure the store is closed. */
    public static OpenStore atTip(StateStore store, Path directory, ChainRules rules) {
        try {
            requireRules(directory.toString(), Range.rulesOf(store), rules);
            return new OpenStore(store, Optional.of(directory), ChainPoint.tipOf(store));
        } catch (RuntimeException e) {
            store.close();
            throw e;
        }
    }

    /** Refuses a store or a file whose chain is judged by other rules than those asked for, and names the option to give. */
    public static void requireRules(String holder, ChainRules held, ChainRules asked) {
        if (held.book() != asked.book()) {
            String book = held.book().label();
            throw new InputException(holder, "", "its chain is judged by the " + book + " rules: give --rules " + book);
        }
        if (!held.equals(asked)) {
            throw new InputException(
                    holder,
                    "",
                    held.extensions().isEmpty()
                            ? "its chain has no opt-in rule sets: leave out --extensions"
                            : "its chain has other rule sets: give --extensions "
                                    + String.join(",", held.extensionLabels()));
        }
    }

    /** Returns the topoheight of the last block applied. No validator may be writing. */
    public long tip() {
        return new StoredState(store).globals().topoheight();
    }

    /** Frees the store without making its latest blocks durable. */
    public void abandon() {
        abandon(store);
    }

    @Override
    public void close() {
        store.close();
    }

    /** Returns what messages call a store. */
    static String nameOf(Optional<Path> directory) {
        return directory.map(path -> "the store " + path).orElse("the store");
    }

    private static void abandon(StateStore store) {
        if (store instanceof ChronicleStore chronicle) {
            chronicle.abandon();
        }
    }

    private static ChainPoint load(StateStore store, Optional<Path> directory, Chain chain) {
        Source file = chain.start();
        if (store instanceof ChronicleStore chronicle) {
            chronicle.expectAccounts(file.size()
                    / (chain.checkpoint().isEmpty() ? STATE_FILE_BYTES_PER_ACCOUNT : CHECKPOINT_BYTES_PER_ACCOUNT));
        }
        if (chain.checkpoint().isEmpty()) {
            GenesisIdentity genesis = new GenesisIdentity(file, chain, directory);
            ChainPoint start = genesis.load(store);
            genesis.remember(start);
            return start;
        }
        return CheckpointFile.load(Input.open(file), store, checkpoint -> {
                    requireRules(file.name(), checkpoint.rules(), chain.rules());
                    requireGenesis(chain, checkpoint.genesisRoot(), "the checkpoint " + file.name(), directory);
                })
                .end();
    }

    private static ChainPoint check(StateStore store, Optional<Path> directory, Chain chain) {
        String path = directory.map(Path::toString).orElse("the store");
        Stores.requireReadable(store, path);
        requireRules(path, Range.rulesOf(store), chain.rules());
        Bytes32 genesisRoot = new StoredState(store).genesisRoot();
        Optional<ChainPoint> genesis = requireGenesis(chain, genesisRoot, nameOf(directory), directory);
        AppliedBlocks applied = new AppliedBlocks(store);
        if (chain.checkpoint().isEmpty()) {
            return applied.origin().or(() -> genesis).orElseThrow();
        }
        Source file = chain.start();
        Range checkpoint = CheckpointFile.verify(Input.open(file));
        requireRules(file.name(), checkpoint.rules(), chain.rules());
        String place = "this checkpoint, at topoheight "
                + Long.toUnsignedString(checkpoint.end().topoheight());
        if (!applied.passesThrough(checkpoint.end())) {
            // The range's result would vouch for the checkpoint, so it is not enough that nothing speaks against it.
            String doubt = applied.hasForgotten(checkpoint.end().topoheight())
                    ? " no longer remembers whether it passed through " + place + "; leave out --from, or give"
                    : " did not pass through " + place + "; give";
            throw new InputException(file.name(), "", nameOf(directory) + doubt + " a new directory as --state");
        }
        return checkpoint.end();
    }

    private static Optional<ChainPoint> requireGenesis(
            Chain chain, Bytes32 root, String holder, Optional<Path> directory) {
        return chain.genesis().map(file -> {
            GenesisIdentity identity = new GenesisIdentity(file, chain, directory);
            ChainPoint genesis = identity.identify(root);
            if (!genesis.stateRoot().equals(root)) {
                throw new InputException(
                        file.name(),
                        "",
                        "a different genesis: its state root is " + genesis.stateRoot() + ", and " + holder
                                + " comes from " + root);
            }
            identity.remember(genesis);
            return genesis;
        });
    }
}
