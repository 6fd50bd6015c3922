package dev.tosval.core.internal.crypto;

import java.util.Optional;

/** Chooses between the scalar and the vector code, and hands out kernels. One for each validator; thread-safe. */
public final class Kernels implements AutoCloseable {
    /** What the operator asked for. */
    public enum Choice {
        AUTO,
        VECTOR,
        SCALAR
    }

    private final Choice choice;

    private Kernels(Choice choice) {
        this.choice = choice;
    }

    public static Kernels select(Choice choice, long keyCacheBytes) {
        return new Kernels(choice);
    }

    public static long defaultKeyCacheBytes() {
        return 0;
    }

    public SignatureKernel newKernel() {
        return new ScalarKernel();
    }

    public BatchHasher newHasher() {
        return new Blake3();
    }

    public String name() {
        return "scalar";
    }

    public Optional<String> fallbackReason() {
        return choice == Choice.SCALAR ? Optional.empty() : Optional.of("this build has no vector kernel");
    }

    public void warmUp() {}

    public long cacheHits() {
        return 0;
    }

    public long cacheMisses() {
        return 0;
    }

    public long tablesBuilt() {
        return 0;
    }

    @Override
    public void close() {}
}
