package dev.tosval.history.internal.generate;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.records.SeededSigner;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A key that anyone can derive from a history's seed. The curve arithmetic waits for the first use, so that one thread
 * can plan transactions quickly and many can sign them.
 */
final class SeededKey {
    /** Keeps the keys of different roles apart. */
    enum Role {
        ACCOUNT,
        RECIPIENT,
        CONTROLLER,
        SESSION,
        STRANGER
    }

    private final long seed;
    private final Role role;
    private final long number;

    // Threads that race derive the same signer.
    private volatile @Nullable SeededSigner signer;

    SeededKey(long seed, Role role, long number) {
        this.seed = seed;
        this.role = role;
        this.number = number;
    }

    static List<SeededKey> list(long seed, Role role, int count) {
        return IntStream.range(0, count)
                .mapToObj(number -> new SeededKey(seed, role, number))
                .toList();
    }

    Bytes32 publicKey() {
        return signer().publicKey();
    }

    byte[] sign(byte[] message) {
        return signer().sign(message);
    }

    private SeededSigner signer() {
        SeededSigner derived = signer;
        if (derived == null) {
            byte[] label = role.name().getBytes(StandardCharsets.US_ASCII);
            ByteBuffer input = ByteBuffer.allocate(2 * Long.BYTES + label.length);
            derived = new SeededSigner(
                    input.putLong(seed).putLong(number).put(label).array());
            signer = derived;
        }
        return derived;
    }
}
