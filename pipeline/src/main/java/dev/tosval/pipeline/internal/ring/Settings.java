package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.block.BlockMode;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.noderules.Follower;
import dev.tosval.core.internal.rules.Supervisor;
import dev.tosval.pipeline.event.BlockListener;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How a pipeline is set up. The public builder documents each choice.
 *
 * @param threads all of the crew
 * @param spinNanos how long an idle stage spins before it sleeps
 * @param supervisors gives each judging thread its supervisor, or null
 * @param lanesJudge whether the rules are such that lanes may judge, and not only read ahead
 * @param blockLogLimit 0 for no log
 */
public record Settings(
        BlockMode mode,
        int threads,
        Crew crew,
        long spinNanos,
        BlockListener listener,
        HostHandler handler,
        Supplier<@Nullable Supervisor> supervisors,
        @Nullable Follower follower,
        boolean lanesJudge,
        int blockLogLimit,
        boolean haltsOnInvalidBlock) {}
