package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.internal.engine.BlockDigests;
import dev.tosval.core.internal.seal.JudgedBlock;

/** Sorts and packs the changes and the verdicts of judged blocks, in any order. Each thread that seals has its own. */
final class SealStage {
    private final BlockDigests digests = new BlockDigests();
    private final boolean keepsBlockLog;
    private final Counters counters;

    SealStage(Shared shared) {
        keepsBlockLog = shared.settings.blockLogLimit() > 0;
        counters = shared.counters;
    }

    void seal(Run run) {
        long start = System.nanoTime();
        for (int i = 0; i < run.spanCount(); i++) {
            seal(run.span(i));
        }
        counters.applyNanos.add(System.nanoTime() - start);
    }

    void seal(Span span) {
        JudgedBlock block = span.judged;
        if (block != null) {
            block.pack(digests, keepsBlockLog);
        }
    }
}
