package dev.tosval.history.internal.chain;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.InputException;
import dev.tosval.history.input.Source;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.history.internal.state.StateReader;
import dev.tosval.history.result.ChainPoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * Tells which state a genesis file holds. That takes loading it, so a store remembers the answer for the exact bytes of a
 * large file. The note is only a cache: one that is missing or damaged costs time.
 */
final class GenesisIdentity {
    private static final String NOTE = "genesis.seen";
    private static final byte[] TAG = "tosval/genesis-file/1".getBytes(StandardCharsets.US_ASCII);

    private final Source file;
    private final Chain chain;
    private final Optional<Path> note;
    /** Computed while the file is loaded. */
    private final CompletableFuture<Bytes32> fileDigest;

    GenesisIdentity(Source file, Chain chain, Optional<Path> storeDirectory) {
        this.file = file;
        this.chain = chain;
        note = storeDirectory
                .filter(_ -> file.size() > Stores.SMALL_FILE_BYTES)
                .map(directory -> directory.resolve(NOTE));
        fileDigest = note.isPresent()
                ? CompletableFuture.supplyAsync(() -> digestOf(file))
                : CompletableFuture.completedFuture(Bytes32.ZERO);
    }

    /** Loads the file into an empty store. */
    ChainPoint load(StateStore store) {
        Input input = Input.open(file).warnTo(chain.warnings());
        Bytes32 root = StateReader.load(input, store, chain.rules());
        return new ChainPoint(new StoredState(store).globals().topoheight(), root, root);
    }

    /** Identifies the file, whose root is probably the one given. */
    ChainPoint identify(Bytes32 likelyRoot) {
        return recall(likelyRoot).orElseGet(() -> {
            try (StateStore scratch = Stores.scratchFor(file)) {
                return load(scratch);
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
            long topoheight = ByteBuffer.wrap(stored).getLong();
            return Optional.of(new ChainPoint(topoheight, root, root))
                    .filter(_ -> Arrays.equals(stored, noteOf(topoheight, root)));
        } catch (IOException e) {
            throw new InputException(note.get(), e);
        }
    }

    /** The topoheight, and a hash that binds it to the file and the root. */
    private byte[] noteOf(long topoheight, Bytes32 root) {
        ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES + Bytes32.LENGTH).putLong(topoheight);
        MessageDigest hash = newHash();
        hash.update(fileDigest.join().toArray());
        hash.update(bytes.array(), 0, Long.BYTES);
        return bytes.put(hash.digest(root.toArray())).array();
    }

    private static Bytes32 digestOf(Source file) {
        MessageDigest hash = newHash();
        try (ReadableByteChannel in = file.open()) {
            for (ByteBuffer buffer = ByteBuffer.allocate(1 << 16); in.read(buffer.clear()) >= 0; ) {
                hash.update(buffer.flip());
            }
        } catch (IOException e) {
            throw new InputException(file.name(), "", e);
        }
        return Bytes32.read(hash.digest(), 0);
    }

    private static MessageDigest newHash() {
        try {
            MessageDigest hash = MessageDigest.getInstance("SHA-256");
            hash.update(TAG);
            return hash;
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
