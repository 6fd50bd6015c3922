package dev.tosval.core.internal.crypto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.curve.Generator;
import dev.tosval.core.internal.crypto.curve.Rfc9496;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.bouncycastle.jcajce.provider.digest.Blake3.Blake3_256;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

class HashingTest {
    @Test
    void shouldMatchBouncyCastleOneAtATime() {
        assertMatchesBouncyCastle(new Blake3());
    }

    @Nested
    @ExtendWith(CompiledLanes.class)
    class InLanes {
        @Test
        void shouldMatchBouncyCastleWhenLengthsAreMixed() {
            assertMatchesBouncyCastle(new VectorHasher());
        }
    }

    @Test
    void shouldDeriveTheKeysOfHashes() {
        assertThat(HashToKey.of(Rfc9496.MULTIPLES.get(1))).isEqualTo(Bytes32.of(Generator.encoded()));
        assertThat(HashToKey.of(Bytes32.fromHex("9a0f6dfe62355e0a0f91875b6aabe36ecf946be9d43ad4599e867ebee3ba39f5")))
                .hasToString("0c8f54444cd508d05d059cb99a4ce0805aa04486da0033023c6f1f183120e213");
    }

    private static void assertMatchesBouncyCastle(BatchHasher hasher) {
        Random random = new Random(7);
        byte[] bytes = new byte[(1 << 20) + 8];
        random.nextBytes(bytes);
        List<Integer> lengths = new ArrayList<>(List.of(2047, 2048, 2049, 3072, 3073, 7169, 100_000, 1 << 20));
        IntStream.rangeClosed(0, 1100).forEach(lengths::add);
        Collections.shuffle(lengths, random);
        Map<Integer, MutableBytes32> hashes = new HashMap<>();
        for (int length : lengths) {
            hasher.add(bytes, length % 7, length, hashes.computeIfAbsent(length, _ -> new MutableBytes32()));
            if (random.nextInt(40) == 0) {
                hasher.flush();
            }
        }
        hasher.flush();

        hashes.forEach((length, hash) -> {
            MessageDigest reference = new Blake3_256();
            reference.update(bytes, length % 7, length);
            assertThat(hash.toArray()).as("length %d", length).isEqualTo(reference.digest());
        });
    }
}
