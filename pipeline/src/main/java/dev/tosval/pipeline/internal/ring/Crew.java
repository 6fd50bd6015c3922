package dev.tosval.pipeline.internal.ring;

/**
 * How a pipeline's threads share the stages. Verifying takes about four fifths of the time, so a lighter stage gets a
 * thread of its own only once there are enough verifiers to keep the apply thread busy without it.
 *
 * @param applyVerifies whether the apply thread verifies whenever it has nothing to apply
 * @param commitsApart whether a thread commits while the apply thread goes on, with verifiers sealing in between
 * @param hashesApart whether the commitments are hashed on another thread than that
 * @param lanes threads that judge a large block's independent senders for the apply thread
 * @param verifiers threads that do nothing else
 * @param slots the ring's size
 */
public record Crew(
        boolean applyVerifies, boolean commitsApart, boolean hashesApart, int lanes, int verifiers, int slots) {
    private static final int MAX_THREADS_FOR_SHARING = 4;
    private static final int MIN_THREADS_FOR_COMMITTER = 7;
    private static final int MIN_THREADS_FOR_LANES = 14;
    private static final int MIN_THREADS_FOR_HASHER = 20;
    private static final int THREADS_PER_LANE = 5;
    private static final int MAX_LANES = 12;

    private static final int MIN_SLOTS = 16;
    private static final int SLOTS_PER_VERIFIER = 2;

    /** Three full blocks, for the stages after verifying. */
    private static final int SLOTS_AFTER_VERIFY = 24;

    /** A slot's bytes, and the objects of its transactions. */
    private static final long SLOT_HEAP_BYTES = 330 << 10;

    /** The ring gets a tenth of the heap, and a thread is no use without two slots. */
    private static final int RING_HEAP_DIVISOR = 10;

    /**
     * Shares out the threads. Handlers, oversight and followers are promised the listener's thread and each block committed
     * before the next begins, which is what {@code inStep} asks for.
     */
    public static Crew of(int threads, boolean inStep, long heapBytes) {
        boolean commitsApart = !inStep && threads >= MIN_THREADS_FOR_COMMITTER;
        boolean hashesApart = commitsApart && threads >= MIN_THREADS_FOR_HASHER;
        int lanes = threads < MIN_THREADS_FOR_LANES ? 0 : Math.min(threads / THREADS_PER_LANE, MAX_LANES);
        int verifiers = threads - 1 - (commitsApart ? 1 : 0) - (hashesApart ? 1 : 0) - lanes;
        int wanted = SLOTS_PER_VERIFIER * verifiers + (threads <= MAX_THREADS_FOR_SHARING ? 0 : SLOTS_AFTER_VERIFY);
        int slots = Math.min(Integer.highestOneBit(2 * Math.max(wanted, MIN_SLOTS) - 1), slotsFor(heapBytes));
        return new Crew(threads <= MAX_THREADS_FOR_SHARING, commitsApart, hashesApart, lanes, verifiers, slots);
    }

    /** Returns how many threads a heap has room to keep busy. */
    public static int mostThreadsFor(long heapBytes) {
        return slotsFor(heapBytes) / 2;
    }

    private static int slotsFor(long heapBytes) {
        return Integer.highestOneBit(Math.clamp(heapBytes / RING_HEAP_DIVISOR / SLOT_HEAP_BYTES, MIN_SLOTS, 1 << 16));
    }
}
