package dev.tosval.bench.kernel;

import static dev.tosval.bench.kernel.Signed.MESSAGE_BYTES;
import static dev.tosval.bench.kernel.Signed.require;

import dev.tosval.core.internal.crypto.Kernels;
import dev.tosval.core.internal.crypto.KeyCheck;
import dev.tosval.core.internal.crypto.SignatureBatch;
import dev.tosval.core.internal.crypto.SignatureKernel;
import dev.tosval.core.internal.crypto.Signer;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** From bytes to verdict, including the search for the key's table. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods
public class KernelBenchmark extends ShortOperation {
    private static final int BATCH = 512;
    private static final int SCAN_KEYS = 1024;

    /** A warm vector kernel, with a cache in which every key already has its large table. */
    @State(Scope.Thread)
    public static class Cached {
        @Param({"1024", "10000"})
        public int keys;

        Load load;

        @Setup
        public void fill() {
            load = new Load(Kernels.Choice.VECTOR, Kernels.defaultKeyCacheBytes(), keys);
            for (int i = 0; i < 192 * keys; i += BATCH) {
                load.verify(BATCH);
            }
        }

        @TearDown
        public void close() {
            load.kernels.close();
        }
    }

    /** A warm vector kernel without a cache. */
    @State(Scope.Thread)
    public static class Uncached {
        final Load load = new Load(Kernels.Choice.VECTOR, 0, BATCH);
    }

    /** The scalar kernel. */
    @State(Scope.Thread)
    public static class Plain {
        final Load load = new Load(Kernels.Choice.SCALAR, 0, BATCH);
        final Signer signer = Signer.fromSeed(new byte[0]);
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public void cold(Uncached state) {
        state.load.verify(BATCH);
    }

    @Benchmark
    @OperationsPerInvocation(BATCH)
    public void hot(Cached state) {
        state.load.verify(BATCH);
    }

    /** The worst case, for each key tried: none of them signed. */
    @Benchmark
    @OperationsPerInvocation(SCAN_KEYS)
    public void scan(Cached state) {
        state.load.scanInVain();
    }

    @Benchmark
    public void scalar(Plain state) {
        state.load.verify(1);
    }

    @Benchmark
    public byte[] sign(Plain state) {
        return state.signer.sign(state.load.pick().message(), 0, MESSAGE_BYTES);
    }

    /** A kernel and the signatures to try it on. */
    static final class Load {
        final Kernels kernels;
        private final SignatureKernel kernel;
        private final Signed[] samples;
        private final SignatureBatch batch = new SignatureBatch();
        private final SplittableRandom random = new SplittableRandom(2);

        Load(Kernels.Choice choice, long cacheBytes, int keys) {
            kernels = Kernels.select(choice, cacheBytes);
            kernels.warmUp();
            kernel = kernels.newKernel();
            samples = Signed.samples(keys);
        }

        Signed pick() {
            return samples[random.nextInt(samples.length)];
        }

        void verify(int count) {
            batch.clear();
            for (int i = 0; i < count; i++) {
                Signed signed = pick();
                batch.add(signed.key(), signed.message(), 0, MESSAGE_BYTES, signed.signature(), 0);
            }
            kernel.verify(batch);
            for (int i = 0; i < count; i++) {
                require(batch.result(i) == KeyCheck.VALID);
            }
        }

        void scanInVain() {
            Signed signed = pick();
            int first = random.nextInt(samples.length - SCAN_KEYS + 1);
            batch.clear();
            for (int i = first; i < first + SCAN_KEYS; i++) {
                batch.add(samples[i].key(), signed.message(), 1, MESSAGE_BYTES - 1, signed.signature(), 0);
            }
            require(kernel.scan(batch) == -1);
        }
    }
}
