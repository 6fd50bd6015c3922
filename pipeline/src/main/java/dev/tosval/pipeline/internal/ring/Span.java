package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.internal.engine.BlockHeader;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.seal.JudgedBlock;
import org.jspecify.annotations.Nullable;

/** One block's share of a {@link Run}, or a task that takes its turn between two blocks and ends its run. */
final class Span {
    /** Takes back {@code blocks} blocks, which may be none, and replies once that and all before it is durable. */
    record Task(int blocks, Reply<Void> reply) {}

    // Filled by the input stage. The header, the purpose and the size are set in a block's first span.
    final BlockHeader header = new BlockHeader();
    Purpose purpose = Purpose.APPLY;
    int blockSize;
    boolean startsBlock;
    boolean endsBlock;

    /** Counts the blocks that were submitted. */
    long blockNumber;

    /** The span's transactions end before this index of the run, and start where the span before it ended. */
    int end;

    /** Set in a block's last span, unless only the listener is to hear of it. */
    @Nullable
    Reply<BlockResult> reply;

    @Nullable
    Task task;

    // Filled by the apply stage in a block's last span. Neither is set if the pipeline had stopped.
    @Nullable
    JudgedBlock judged;

    @Nullable
    Throwable failure;

    void clear() {
        startsBlock = false;
        endsBlock = false;
        reply = null;
        task = null;
        judged = null;
        failure = null;
    }
}
