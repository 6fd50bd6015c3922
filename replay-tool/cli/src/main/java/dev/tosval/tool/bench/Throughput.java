package dev.tosval.tool.bench;

import dev.tosval.pipeline.event.Statistics;
import java.util.function.ToLongFunction;

/** What one stretch of a {@link Trial} took, from the counters before and after it. */
public record Throughput(int threads, long nanos, long allocatedBytes, Statistics before, Statistics after) {
    public long transactions() {
        return during(Statistics::transactions);
    }

    public double perSecond() {
        return transactions() * 1e9 / nanos;
    }

    public double perTransaction(ToLongFunction<Statistics> counter) {
        return (double) during(counter) / transactions();
    }

    public double bytesPerTransaction() {
        return (double) allocatedBytes / transactions();
    }

    /** Returns how many threads a stage kept busy on average. */
    double busyThreads(ToLongFunction<Statistics> stageNanos) {
        return (double) during(stageNanos) / nanos;
    }

    double cacheHitRate() {
        long hits = during(Statistics::keyCacheHits);
        return hits == 0 ? 0 : (double) hits / (hits + during(Statistics::keyCacheMisses));
    }

    private long during(ToLongFunction<Statistics> counter) {
        return counter.applyAsLong(after) - counter.applyAsLong(before);
    }
}
