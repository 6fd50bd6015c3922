package dev.tosval.history.internal.replay;

import dev.tosval.core.block.BlockMode;
import dev.tosval.history.input.Source;
import dev.tosval.history.internal.io.Output;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a replay applies, writes and checks against. Each file may be left out.
 *
 * @param to the last topoheight to apply
 * @param verdicts gets a line for each transaction
 * @param record gets a line for each block
 * @param dumpState gets the final state
 * @param expect a record that every block must agree with
 * @param repro the directory that an invalid block is cut down into
 * @param checkpointEvery the step between checkpoints, or 0 for none
 */
public record ReplayPlan(
        BlockMode mode,
        long to,
        @Nullable Output verdicts,
        @Nullable Output record,
        @Nullable Output dumpState,
        @Nullable Source expect,
        @Nullable Path repro,
        long checkpointEvery,
        Path checkpointDirectory) {
    /** Returns a plan that writes nothing. */
    public static ReplayPlan of(BlockMode mode, long to) {
        return new ReplayPlan(mode, to, null, null, null, null, null, 0, Path.of(""));
    }
}
