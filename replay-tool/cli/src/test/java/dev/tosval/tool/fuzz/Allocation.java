package dev.tosval.tool.fuzz;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Holds a parser to memory in proportion to its input. */
final class Allocation {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final long FIXED_BYTES = 1 << 20;
    private static final long BYTES_PER_INPUT_BYTE = 512;

    private Allocation() {}

    static void requireBounded(int inputLength, Runnable parse) {
        long limit = FIXED_BYTES + BYTES_PER_INPUT_BYTE * inputLength;
        // The first run may pay for loading and instrumenting a class.
        long first = of(parse);
        if (first > limit && of(parse) > limit) {
            throw new AssertionError("an input of " + inputLength + " bytes allocates " + first);
        }
    }

    private static long of(Runnable parse) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        parse.run();
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }
}
