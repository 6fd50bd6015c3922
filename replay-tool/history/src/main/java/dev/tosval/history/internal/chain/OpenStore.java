package dev.tosval.history.internal.chain;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.HeadRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.state.Extension;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.checkpoint.CheckpointFile;
import dev.tosval.history.internal.checkpoint.OriginRecord;
import dev.tosval.history.internal.checkpoint.Range;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.io.Streams;
import dev.tosval.history.result.ChainPoint;
import dev.tosval.offheap.ChronicleStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/**
 * A store that is known to hold a {@link Chain}.
 *
 * @param store closed with this
 * @param directory where it lives, unless in memory
 * @param start the checkpoint asked for, or else where the store began: at the genesis or at an earlier run's checkpoint;
 *     with no chain named, its tip
 */
public record OpenStore(StateStore store, Optional<Path> directory, ChainPoint start) implements AutoCloseable {
    /** Loads the chain's starting state into an empty store, or checks a loaded one. On failure the store is freed. */
    public static OpenStore start(
            StateStore store, Optional<Path> directory, Chain chain, Set<Extension> extensions, Streams streams) {
        boolean loaded = Genesis.isLoaded(store);
        try {
            ChainPoint start = loaded
                    ? check(store, directory, chain, extensions, streams)
                    : load(store, directory, chain, extensions, streams);
            return new OpenStore(store, directory, start);
        } catch (RuntimeException | Error e) {
            if (loaded) {
                store.close();
            } else {
                abandon(store); // half a starting state must not become durable
            }
            throw e;
        }
    }

    public static OpenStore atTip(StateStore store, Path directory, Set<Extension> extensions) {
        try {
            requireRuleSets(directory, HeadRecord.extensions(new Ledger(store).head()), extensions);
            return new OpenStore(store, Optional.of(directory), ChainPoint.tipOf(store));
        } catch (RuntimeException e) {
            store.close();
            throw e;
        }
    }

    /** Returns the topoheight of the last block applied. No validator may be writing. */
    public long tip() {
        return new LedgerView(store).globals().topoheight();
    }

    /** Frees the store without making its latest blocks durable. */
    public void abandon() {
        abandon(store);
    }

    @Override
    public void close() {
        store.close();
    }

    private static void abandon(StateStore store) {
        if (store instanceof ChronicleStore chronicle) {
            chronicle.abandon();
        }
    }

    private static ChainPoint load(
            StateStore store, Optional<Path> directory, Chain chain, Set<Extension> extensions, Streams streams) {
        if (chain.checkpoint().isEmpty()) {
            GenesisIdentity genesis = new GenesisIdentity(chain.history().genesis(), extensions, directory);
            ChainPoint start = genesis.load(store, streams.in());
            genesis.remember(start);
            return start;
        }
        // The file is read twice, so that a checkpoint of another chain leaves the store empty.
        Path file = chain.checkpoint().get();
        Range checkpoint = verify(file, extensions);
        requireGenesis(chain, checkpoint.genesisRoot(), "the checkpoint " + file, extensions, directory, streams);
        return CheckpointFile.load(Input.open(file), store).end();
    }

    private static ChainPoint check(
            StateStore store, Optional<Path> directory, Chain chain, Set<Extension> extensions, Streams streams) {
        Path name = directory.orElseThrow();
        Stores.requireReadable(store, name);
        Row head = new Ledger(store).head();
        requireRuleSets(name, HeadRecord.extensions(head), extensions);
        Bytes32 genesisRoot = HeadRecord.genesisRoot(head);
        Optional<ChainPoint> genesis =
                requireGenesis(chain, genesisRoot, "the store " + name, extensions, directory, streams);
        if (chain.checkpoint().isEmpty()) {
            return OriginRecord.read(store).or(() -> genesis).orElseThrow();
        }
        Path file = chain.checkpoint().get();
        ChainPoint checkpoint = verify(file, extensions).end();
        if (!new BlockLog(store).passesThrough(checkpoint)) {
            throw new InputException(
                    file,
                    "the store " + name + " did not pass through this checkpoint, at topoheight "
                            + Long.toUnsignedString(checkpoint.topoheight()) + "; give a new directory as --state");
        }
        return checkpoint;
    }

    private static Range verify(Path file, Set<Extension> extensions) {
        if (!Files.isRegularFile(file)) {
            throw new InputException(file, "a checkpoint to start from must be a file, not a pipe");
        }
        Range checkpoint = CheckpointFile.verify(Input.open(file));
        requireRuleSets(file, checkpoint.extensions(), extensions);
        return checkpoint;
    }

    private static Optional<ChainPoint> requireGenesis(
            Chain chain,
            Bytes32 root,
            String holder,
            Set<Extension> extensions,
            Optional<Path> directory,
            Streams streams) {
        return chain.genesis().map(file -> {
            GenesisIdentity identity = new GenesisIdentity(file, extensions, directory);
            ChainPoint genesis = identity.identify(root, streams.in());
            if (!genesis.stateRoot().equals(root)) {
                throw new InputException(
                        file,
                        "a different genesis: its state root is " + genesis.stateRoot() + ", and " + holder
                                + " comes from " + root);
            }
            identity.remember(genesis);
            return genesis;
        });
    }

    private static void requireRuleSets(Path holder, Set<Extension> held, Set<Extension> asked) {
        if (!held.equals(asked)) {
            String names = String.join(",", Range.labels(held));
            throw new InputException(
                    holder,
                    held.isEmpty()
                            ? "its chain has no opt-in rule sets: leave out --extensions"
                            : "its chain has other rule sets: give --extensions " + names);
        }
    }
}
