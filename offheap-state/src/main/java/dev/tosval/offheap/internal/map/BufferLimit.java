package dev.tosval.offheap.internal.map;

import dev.tosval.core.internal.table.RecordTable;

/**
 * Says when a write-back buffer is full. A large buffer pays only if records are written again while in it. Otherwise it
 * only adds cache misses.
 * So a buffer that fills with few repeats is kept small for a while, and then tried at full size again.
 */
final class BufferLimit {
    private static final int SMALL_BUFFER_DIVISOR = 16;

    /** Makes the trials about a thirtieth of all writes. */
    private static final int SMALL_FILLS_PER_TRIAL = 32 * SMALL_BUFFER_DIVISOR;

    private final long largeBytes;
    private long writes;
    private int smallFillsLeft;

    BufferLimit(long largeBytes) {
        this.largeBytes = largeBytes;
    }

    boolean isHalfUsedBy(RecordTable buffer) {
        return buffer.usedBytes() > largeBytes / 2;
    }

    /**
     * Counts writes. If this returns true, the caller starts an empty buffer.
     *
     * @param drained whether the last buffer has drained; until then, a small one goes on filling
     */
    boolean isReachedAfter(int moreWrites, RecordTable buffer, boolean drained) {
        writes += moreWrites;
        if (buffer.usedBytes() <= (smallFillsLeft > 0 && drained ? largeBytes / SMALL_BUFFER_DIVISOR : largeBytes)) {
            return false;
        }
        if (smallFillsLeft > 0) {
            smallFillsLeft--;
        } else if (2 * writes < 3L * buffer.entries()) {
            smallFillsLeft = SMALL_FILLS_PER_TRIAL;
        }
        writes = 0;
        return true;
    }
}
