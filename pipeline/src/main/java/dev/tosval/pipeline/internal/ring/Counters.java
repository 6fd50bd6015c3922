package dev.tosval.pipeline.internal.ring;

import java.util.concurrent.atomic.LongAdder;

/**
 * What the stages have done. Each adds to these once for a run or a block, never for a transaction on its usual path.
 * Agrona's counters would need a JVM flag that hosts do not pass.
 */
final class Counters {
    final LongAdder transactions = new LongAdder();
    final LongAdder judgedInLanes = new LongAdder();
    final LongAdder runs = new LongAdder();
    final LongAdder fallbacks = new LongAdder();
    final LongAdder inputNanos = new LongAdder();
    final LongAdder verifyNanos = new LongAdder();
    final LongAdder applyNanos = new LongAdder();
    final LongAdder commitNanos = new LongAdder();
}
