package dev.tosval.pipeline;

/** What a stage does when it has no work. */
public enum WaitPolicy {
    /** {@link #SLEEP} on up to four cores, {@link #SPIN_THEN_SLEEP} on more. */
    AUTO,
    /** Gives its core away at once. */
    SLEEP,
    /** Spins for 50 microseconds first, which saves a wake-up under load. An idle validator still uses no CPU. */
    SPIN_THEN_SLEEP,
    /** Never sleeps: the lowest latency, for a core each thread can keep. */
    SPIN;

    private static final int FEW_CORES = 4;

    long spinNanos(int cores) {
        return switch (this) {
            case AUTO -> (cores <= FEW_CORES ? SLEEP : SPIN_THEN_SLEEP).spinNanos(cores);
            case SLEEP -> 0;
            case SPIN_THEN_SLEEP -> 50_000;
            case SPIN -> Long.MAX_VALUE;
        };
    }
}
