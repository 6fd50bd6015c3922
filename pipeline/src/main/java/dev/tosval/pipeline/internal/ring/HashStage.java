package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.seal.CommitmentChain;
import dev.tosval.core.internal.seal.JudgedBlock;

/** Gives sealed blocks their commitments, in order, on one thread. */
final class HashStage {
    private final CommitmentChain chain = new CommitmentChain();
    private final Counters counters;

    HashStage(Shared shared) {
        counters = shared.counters;
    }

    /** Goes on from a stored state. The commit stage calls it when no block is between the apply stage and itself. */
    void restartAt(Bytes32 commitment) {
        chain.restartAt(commitment);
    }

    void hash(Run run) {
        long start = System.nanoTime();
        for (int i = 0; i < run.spanCount(); i++) {
            hash(run.span(i));
        }
        counters.applyNanos.add(System.nanoTime() - start);
    }

    void hash(Span span) {
        JudgedBlock block = span.judged;
        if (block != null) {
            chain.link(block);
        }
    }
}
