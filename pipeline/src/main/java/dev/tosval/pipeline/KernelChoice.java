package dev.tosval.pipeline;

/** Which code verifies signatures. The verdicts are the same. */
public enum KernelChoice {
    /** The vector kernel where the CPU and the JVM suit it, once the JIT has compiled it; otherwise the scalar one. */
    AUTO,
    /** The vector kernel from the first signature on, however slowly it starts. */
    VECTOR,
    /** Plain 64-bit arithmetic. */
    SCALAR
}
