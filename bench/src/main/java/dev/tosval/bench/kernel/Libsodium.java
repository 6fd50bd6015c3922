package dev.tosval.bench.kernel;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.tosval.core.internal.crypto.curve.Generator;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** The yardstick: the node's formula on libsodium, with the JDK's SHA3-512. Owned by one thread. */
@SuppressWarnings("restricted") // calling a native library is the point
public final class Libsodium {
    private static final String LIBRARY = "libsodium.so.23";
    private static final int ROUNDS = 10;
    private static final long ROUND_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private final MethodHandle multiply;
    private final MethodHandle subtract;
    private final MethodHandle reduce;
    private final MessageDigest sha3 = Signed.newSha3();
    private final Arena arena = Arena.ofAuto();
    private final MemorySegment h = arena.allocateFrom(JAVA_BYTE, Generator.encoded());
    private final MemorySegment key = arena.allocate(32);
    private final MemorySegment signature = arena.allocate(64);
    private final MemorySegment s = signature.asSlice(0, 32);
    private final MemorySegment e = signature.asSlice(32, 32);
    private final MemorySegment sH = arena.allocate(32);
    private final MemorySegment eA = arena.allocate(32);
    private final MemorySegment result = arena.allocate(32);
    private final MemorySegment digest = arena.allocate(64);

    private Libsodium(SymbolLookup library) throws Throwable {
        FunctionDescriptor binary = FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, ADDRESS);
        multiply = link(library, "crypto_scalarmult_ristretto255", binary);
        subtract = link(library, "crypto_core_ristretto255_sub", binary);
        reduce = link(library, "crypto_core_ristretto255_scalar_reduce", FunctionDescriptor.ofVoid(ADDRESS, ADDRESS));
        if ((int) link(library, "sodium_init", FunctionDescriptor.of(JAVA_INT)).invokeExact() < 0) {
            throw new IllegalStateException("sodium_init failed");
        }
    }

    /** Returns nothing where the library is not installed. */
    public static Optional<Libsodium> load() {
        SymbolLookup library;
        try {
            library = SymbolLookup.libraryLookup(LIBRARY, Arena.global());
        } catch (IllegalArgumentException notInstalled) {
            return Optional.empty();
        }
        try {
            return Optional.of(new Libsodium(library));
        } catch (Throwable e) {
            throw new IllegalStateException("cannot use " + LIBRARY, e);
        }
    }

    /** Measures S in two seconds. It is the best of ten rounds, so a busy machine does not flatter what is compared. */
    public double signaturesPerSecond() {
        Signed[] samples = Signed.samples(64);
        Signed.require(!verify(new Signed(samples[0].key(), samples[1].message(), samples[0].signature())));
        double best = 0;
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime();
            int count = 0;
            while (System.nanoTime() - start < ROUND_NANOS) {
                Signed.require(verify(samples[count++ % samples.length]));
            }
            best = Math.max(best, count * 1e9 / (System.nanoTime() - start));
        }
        return best;
    }

    /** For timing only: unlike the node, libsodium refuses a product that is the identity. */
    boolean verify(Signed signed) {
        key.copyFrom(MemorySegment.ofArray(signed.key().toArray()));
        signature.copyFrom(MemorySegment.ofArray(signed.signature()));
        try {
            if ((int) multiply.invokeExact(sH, s, h) != 0
                    || (int) multiply.invokeExact(eA, e, key) != 0
                    || (int) subtract.invokeExact(result, sH, eA) != 0) {
                return false;
            }
            digest.copyFrom(MemorySegment.ofArray(signed.challenge(sha3, result.toArray(JAVA_BYTE))));
            reduce.invokeExact(result, digest);
        } catch (Throwable failure) {
            throw new IllegalStateException("a call to " + LIBRARY + " failed", failure);
        }
        return result.mismatch(e) == -1;
    }

    private static MethodHandle link(SymbolLookup library, String name, FunctionDescriptor signature) {
        return Linker.nativeLinker().downcallHandle(library.findOrThrow(name), signature);
    }
}
