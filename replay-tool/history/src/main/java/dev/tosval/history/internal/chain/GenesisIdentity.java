package dev.tosval.history.internal.chain;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.digest.Sha256;
import dev.tosval.core.internal.util.BigEndian;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.state.Extension;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.state.StateReader;
import dev.tosval.history.result.ChainPoint;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/**
 * Tells which state a genesis file holds. That takes loading it, so a store remembers the answer for the exact bytes of a
 * large file. The note is only a cache: one that is missing or damaged costs time.
 */
final class GenesisIdentity {
    private static final String NOTE = "genesis.seen";
    private static final byte[] TAG = "tosval/genesis-file/1".getBytes(StandardCharsets.US_ASCII);

    private final Path file;
    private final Set<Extension> extensions;
    private final Optional<Path> note;
    private final Bytes32 fileDigest;

    GenesisIdentity(Path file, Set<Extension> extensions, Optional<Path> storeDirectory) {
        this.file = file;
        this.extensions = extensions;
        note = storeDirectory
                .filter(_ -> Files.isRegularFile(file) && !Stores.isSmall(file))
                .map(directory -> directory.resolve(NOTE));
        fileDigest = note.isPresent() ? digestOf(file) : Bytes32.ZERO;
    }

    /** Loads the file into an empty store. */
    ChainPoint load(StateStore store, InputStream standardInput) {
        return ChainPoint.tipOf(store, StateReader.load(Input.open(file, standardInput), store, extensions));
    }

    /** Identifies the file, whose root is probably the one given. */
    ChainPoint identify(Bytes32 likelyRoot, InputStream standardInput) {
        return recall(likelyRoot).orElseGet(() -> {
            try (StateStore scratch = Stores.scratchFor(file)) {
                return load(scratch, standardInput);
            }
        });
    }

    void remember(ChainPoint genesis) {
        try {
            if (note.isPresent() && recall(genesis.stateRoot()).isEmpty()) {
                Files.write(note.get(), noteOf(genesis.topoheight(), genesis.stateRoot()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Optional<ChainPoint> recall(Bytes32 root) {
        if (note.isEmpty() || note.get().toFile().length() != Long.BYTES + Bytes32.LENGTH) {
            return Optional.empty();
        }
        try {
            byte[] stored = Files.readAllBytes(note.get());
            long topoheight = BigEndian.getLong(stored, 0);
            return Optional.of(new ChainPoint(topoheight, root, root))
                    .filter(_ -> Arrays.equals(stored, noteOf(topoheight, root)));
        } catch (IOException e) {
            throw new InputException(note.get(), e);
        }
    }

    /** The topoheight, and a hash that binds it to the file and the root. */
    private byte[] noteOf(long topoheight, Bytes32 root) {
        Sha256 hash =
                new Sha256().start(TAG).bytes32(fileDigest).u64(topoheight).bytes32(root);
        return new WireWriter()
                .u64(topoheight)
                .bytes32(hash.finish(new MutableBytes32()))
                .toArray();
    }

    private static Bytes32 digestOf(Path file) {
        Sha256 hash = new Sha256().start(TAG);
        byte[] buffer = new byte[1 << 16];
        try (InputStream in = Files.newInputStream(file)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                hash.bytes(buffer, 0, count);
            }
        } catch (IOException e) {
            throw new InputException(file, e);
        }
        return hash.finish(new MutableBytes32());
    }
}
