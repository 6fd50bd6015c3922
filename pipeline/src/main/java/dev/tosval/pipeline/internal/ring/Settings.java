package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.block.BlockMode;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.rules.Supervisor;
import dev.tosval.pipeline.event.BlockListener;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How a pipeline is set up. The public builder documents each choice.
 *
 * @param threads workers, the apply thread included
 * @param spinNanos how long an idle stage spins before it sleeps
 * @param supervisors gives each judging thread its supervisor, or null
 */
public record Settings(
        BlockMode mode,
        int threads,
        long spinNanos,
        BlockListener listener,
        HostHandler handler,
        Supplier<@Nullable Supervisor> supervisors,
        boolean keepsBlockLog,
        boolean haltsOnInvalidBlock) {}
