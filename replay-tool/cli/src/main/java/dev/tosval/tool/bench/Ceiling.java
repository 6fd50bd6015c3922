package dev.tosval.tool.bench;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What bounds the speed on any number of cores. CPU time does not count a thread's wait for a core, so a pipeline of many
 * threads can be measured on a machine with few.
 *
 * @param threadNanos for each role, the CPU time that its busiest thread took for a transaction
 * @param totalNanos the CPU time of all threads for a transaction
 */
record Ceiling(SortedMap<String, Double> threadNanos, double totalNanos) {
    /** Enough for every stage to have threads of its own. */
    static final int THREADS = 64;

    private static final String VERIFIER = "verify";

    static Ceiling of(ThreadTimes times, long transactions) {
        SortedMap<String, Double> busiest = new TreeMap<>();
        double total = 0;
        for (ThreadTimes.Used used : times.byThreadId().values()) {
            double nanos = Math.max(used.nanos(), 1) / (double) transactions;
            busiest.merge(used.role(), nanos, Math::max);
            total += nanos;
        }
        return new Ceiling(busiest, total);
    }

    /** Returns the role of the busiest thread that more cores cannot relieve, which is any but a verifier. */
    String limit() {
        Map<String, Double> fixed = new TreeMap<>(threadNanos);
        fixed.remove(VERIFIER);
        return Collections.max(fixed.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    double perSecond() {
        return 1e9 / nanosOf(limit());
    }

    /** Returns how many cores all the work needs at that speed. */
    long cores() {
        return (long) Math.ceil(totalNanos / nanosOf(limit()));
    }

    /** The apply thread waits while its lanes work, so their times add up. No other stages wait for each other's work. */
    double criticalPathNanos() {
        return Math.max(nanosOf("apply") + nanosOf("lane"), nanosOf(limit()));
    }

    private double nanosOf(String role) {
        return threadNanos.getOrDefault(role, 0.0);
    }
}
