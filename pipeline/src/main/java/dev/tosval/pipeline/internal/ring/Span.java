package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.internal.engine.BlockHeader;
import dev.tosval.core.internal.rules.Purpose;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One block's share of a {@link Run}, or a task that takes its turn between two blocks. Filled by the decode stage. */
final class Span {
    final BlockHeader header = new BlockHeader();
    Purpose purpose = Purpose.APPLY;
    boolean startsBlock;
    boolean endsBlock;

    /** The span's transactions end before this index of the run, and start where the span before it ended. */
    int end;

    /** Null for a block that only the listener hears of. */
    @Nullable
    CompletableFuture<BlockResult> reply;

    @Nullable
    Task task;

    /** Takes back {@code blocks} blocks, which may be none, and replies once that and all before it is durable. */
    record Task(int blocks, CompletableFuture<Void> reply) {}
}
