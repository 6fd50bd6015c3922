package dev.tosval.core.internal.crypto;

import java.util.Optional;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Chooses between the scalar and the vector code, hands out kernels and hashers, and owns the key-table cache that they
 * share. One for each validator; thread-safe. Nothing is set up before it is needed, so short runs stay short.
 */
public final class Kernels implements AutoCloseable {
    private static final long MAX_DEFAULT_CACHE_BYTES = 2L << 30;

    /** What the operator asked for. */
    public enum Choice {
        /** The vector code once it has been {@linkplain #warmUp warmed up}, where it suits; otherwise the scalar. */
        AUTO,
        /** The vector code from the first call, however slow. */
        VECTOR,
        SCALAR
    }

    /** Loaded on first use, because asking the JVM takes tens of milliseconds. */
    private static final class Suitability {
        static final Optional<String> OBSTACLE = Platform.vectorObstacle().or(Platform::compilerObstacle);
    }

    private final Choice choice;
    private final long keyCacheBytes;
    private volatile @Nullable KeyTables cache;
    private volatile boolean closed;

    private Kernels(Choice choice, long keyCacheBytes) {
        this.choice = choice;
        this.keyCacheBytes = keyCacheBytes;
    }

    /**
     * Makes the choice, with at most {@code keyCacheBytes} of native memory for key tables.
     *
     * @throws IllegalStateException if the vector code is demanded where it cannot run
     */
    public static Kernels select(Choice choice, long keyCacheBytes) {
        if (keyCacheBytes < 0) {
            throw new IllegalArgumentException("the key cache cannot have " + keyCacheBytes + " bytes");
        }
        Optional<String> obstacle = choice == Choice.VECTOR ? Platform.vectorObstacle() : Optional.empty();
        if (obstacle.isPresent()) {
            throw new IllegalStateException("the vector kernel cannot run: " + obstacle.get());
        }
        return new Kernels(choice, keyCacheBytes);
    }

    /** An eighth of physical memory, up to 2 GiB, which holds 130,000 small tables and 14,000 large ones. */
    public static long defaultKeyCacheBytes() {
        return Math.min(MAX_DEFAULT_CACHE_BYTES, Platform.physicalMemoryBytes() / 8);
    }

    /** Returns a kernel for one thread. */
    public SignatureKernel newKernel() {
        return new SwitchingKernel(this::useLanes, () -> new VectorKernel(cache()), choice != Choice.SCALAR);
    }

    /** Returns a kernel for one thread's proofs. */
    public PointKernel newPointKernel() {
        return new SwitchingPointKernel(this::useLanes);
    }

    /** Returns a hasher for one thread. */
    public BatchHasher newHasher() {
        return new SwitchingHasher(this::useLanes);
    }

    /** Returns "vector" or "scalar": what serves once any warm-up is over. */
    public String name() {
        return choice == Choice.SCALAR || fallbackReason().isPresent() ? "scalar" : "vector";
    }

    /** Says why {@link Choice#AUTO} settled for the scalar code, if it did. */
    public Optional<String> fallbackReason() {
        return choice == Choice.AUTO ? Suitability.OBSTACLE.or(WarmUp::failure) : Optional.empty();
    }

    /**
     * Blocks until the vector code is compiled, which happens once in a JVM. Returns early if that code will not be
     * used or compiled, if this object is closed, or if the thread is interrupted.
     */
    public void warmUp() {
        if (choice != Choice.SCALAR && Suitability.OBSTACLE.isEmpty()) {
            WarmUp.ensure(() -> closed);
        }
    }

    /** The checks that the vector kernel made with a key's table. */
    public long cacheHits() {
        return counter(KeyTables::hits);
    }

    /** The checks that the vector kernel made without one. */
    public long cacheMisses() {
        return counter(KeyTables::misses);
    }

    public long tablesBuilt() {
        return counter(KeyTables::tablesStored);
    }

    /** Frees the key tables. No kernel may be in use, now or later. */
    @Override
    public synchronized void close() {
        closed = true;
        KeyTables opened = cache;
        if (opened != null) {
            opened.close();
        }
    }

    private boolean useLanes() {
        return choice == Choice.VECTOR || (choice == Choice.AUTO && WarmUp.succeeded());
    }

    private synchronized KeyTables cache() {
        if (closed) {
            throw new IllegalStateException("the signature kernels are closed");
        }
        KeyTables opened = cache;
        if (opened == null) {
            opened = new KeyTables(keyCacheBytes);
            cache = opened;
        }
        return opened;
    }

    private long counter(ToLongFunction<KeyTables> counter) {
        KeyTables opened = cache;
        return opened == null ? 0 : counter.applyAsLong(opened);
    }
}
