package dev.tosval.bench.kernel;

import static dev.tosval.bench.kernel.Signed.MESSAGE_BYTES;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.BatchHasher;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.internal.crypto.Kernels;
import dev.tosval.core.internal.crypto.hash.LaneSha3;
import dev.tosval.core.internal.crypto.lanes.Commitments;
import dev.tosval.core.internal.crypto.lanes.Lanes;
import java.security.MessageDigest;
import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.digests.Blake3Digest;
import org.bouncycastle.crypto.digests.SHA3Digest;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Our hashes against the libraries', on 254 bytes: a signed transaction, or a key, a message and a commitment. */
public class HashBenchmark extends ShortOperation {
    private static final int BATCH = 64;
    private static final int BYTES = MESSAGE_BYTES + 2 * Bytes32.LENGTH;

    private final byte[] input = new byte[BYTES];
    private final byte[] digest = new byte[64];
    private final MutableBytes32 hash = new MutableBytes32();
    private final BatchHasher laneBlake3 =
            Kernels.select(Kernels.Choice.VECTOR, 0).newHasher();
    private final Blake3 scalarBlake3 = new Blake3();
    private final Digest bouncyBlake3 = new Blake3Digest();
    private final Digest bouncySha3 = new SHA3Digest(512);
    private final MessageDigest jdkSha3 = Signed.newSha3();
    private final LaneSha3 laneSha3 = new LaneSha3();
    private final long[] commitments = new long[Commitments.WORDS * Lanes.COUNT];
    private final long[] digests = new long[LaneSha3.DIGEST_WORDS * Lanes.COUNT];

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public void blake3Lanes() {
        for (int i = 0; i < BATCH; i++) {
            laneBlake3.add(input, 0, BYTES, hash);
        }
        laneBlake3.flush();
    }

    @Benchmark
    public void blake3Scalar() {
        scalarBlake3.hash(input, 0, BYTES, hash);
    }

    @Benchmark
    public int blake3BouncyCastle() {
        return hashWith(bouncyBlake3);
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public void sha3Lanes() {
        for (int done = 0; done < BATCH; done += Lanes.COUNT) {
            for (int lane = 0; lane < Lanes.COUNT; lane++) {
                laneSha3.set(lane, hash, input, 0, MESSAGE_BYTES, commitments);
            }
            laneSha3.hash((1 << Lanes.COUNT) - 1, digests);
        }
    }

    @Benchmark
    public byte[] sha3Jdk() {
        return jdkSha3.digest(input);
    }

    @Benchmark
    public int sha3BouncyCastle() {
        return hashWith(bouncySha3);
    }

    private int hashWith(Digest function) {
        function.update(input, 0, BYTES);
        return function.doFinal(digest, 0);
    }
}
