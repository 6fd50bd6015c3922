package dev.tosval.tool.replay;

import dev.tosval.core.block.BlockMode;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.checkpoint.Range;
import dev.tosval.history.internal.checkpoint.RangeResult;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.io.Links;
import dev.tosval.history.internal.io.Output;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.replay.ReplayPlan;
import dev.tosval.history.internal.replay.Repro;
import dev.tosval.history.internal.replay.Summary;
import dev.tosval.tool.option.UnsignedConverter;
import dev.tosval.tool.shell.OutputDirectory;
import dev.tosval.tool.shell.OutputGuard;
import dev.tosval.tool.shell.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name what a replay writes and what it checks against, as a picocli mixin. */
final class ReplayFiles {
    @Option(names = "--verdicts", paramLabel = "FILE", description = "Write a line for each transaction.")
    private @Nullable Output verdicts;

    @Option(names = "--dump-state", paramLabel = "FILE", description = "Write the final state as JSON.")
    private @Nullable Output dumpState;

    @Option(names = "--record", paramLabel = "FILE", description = "Write each block's commitment.")
    private @Nullable Output record;

    @Option(
            names = "--expect",
            paramLabel = "FILE",
            description = "Stop at the first block that differs from this record.")
    private @Nullable Path expect;

    @Option(
            names = "--repro",
            paramLabel = "DIR",
            description = "If a block is invalid, write a minimal history that fails in the same way.")
    private @Nullable OutputDirectory repro;

    @Option(
            names = "--checkpoint-every",
            paramLabel = "N",
            converter = UnsignedConverter.class,
            description = "Write a checkpoint each time the topoheight reaches a multiple of N.")
    private @Nullable Long checkpointEvery;

    /** Not an {@link OutputDirectory}, since any folder in this replay's own store will do for checkpoints. */
    @Option(
            names = "--checkpoint-dir",
            paramLabel = "DIR",
            description = "Where checkpoints go. Default: checkpoints, inside --state or else here.")
    private @Nullable Path checkpointDirectory;

    @Option(
            names = "--result",
            paramLabel = "FILE",
            description =
                    "Write the --json result here, for 'state check'. Default with --from: beside the checkpoint.")
    private @Nullable Output result;

    /** Refuses, before any work is done, what could not be carried out. */
    ReplayPlan plan(BlockMode mode, long to, Chain chain, Optional<Path> store, Terminal terminal) throws IOException {
        if (checkpointEvery != null && checkpointEvery < 1) {
            throw new UsageException("--checkpoint-every must be from 1 to 2^63 - 1");
        }
        if (checkpointDirectory != null && !(store.isPresent() && isFolderIn(checkpointDirectory, store.get()))) {
            terminal.guard().outputDirectory(checkpointDirectory);
        }
        if (checkpointDirectory != null
                && checkpointEvery == null
                && chain.checkpoint().isEmpty()) {
            terminal.note("no checkpoint is written without --checkpoint-every");
        }
        if (Input.STANDARD.equals(expect) && chain.readsStandardInput()) {
            throw new UsageException("standard input can be read only once");
        }
        if (usesStandardOutput()) {
            terminal.rawOut();
        }
        if (store.isPresent()) {
            Stream.of(verdicts, record)
                    .filter(Objects::nonNull)
                    .forEach(log -> log.requireUncompressed("with --state a later run must cut and continue it"));
        }
        return new ReplayPlan(
                mode,
                to,
                verdicts,
                record,
                dumpState,
                expect == null ? null : Input.source(expect, terminal.in()),
                repro == null ? null : roomForRepro(repro),
                checkpointEvery == null ? 0 : checkpointEvery,
                checkpointDirectory != null
                        ? checkpointDirectory
                        : store.orElse(Path.of("")).resolve(OutputGuard.CHECKPOINTS));
    }

    boolean usesStandardOutput() {
        return Stream.of(verdicts, record, dumpState, result)
                .filter(Objects::nonNull)
                .anyMatch(Output::isStandard);
    }

    /** Writes the result where it was asked for, or as the evidence of a range that was verified to its end. */
    Optional<Path> writeResult(JsonObject json, Summary summary, Chain chain, Terminal terminal) throws IOException {
        if (result != null) {
            result.write(json + "\n");
            return result.isStandard() ? Optional.empty() : Optional.of(result.path());
        }
        Range range = summary.range();
        if (chain.checkpoint().isEmpty()
                || !summary.isComplete()
                || range.start().equals(range.end())) {
            return Optional.empty();
        }
        try {
            Path checkpoint = Path.of(chain.start().name());
            return Optional.of(RangeResult.save(
                    range, json, checkpointDirectory != null ? checkpointDirectory : checkpoint.resolveSibling("")));
        } catch (IOException e) {
            terminal.note("the range result was not saved (" + e.getMessage() + "); name a place with --result");
            return Optional.empty();
        }
    }

    private static boolean isFolderIn(Path folder, Path store) throws IOException {
        Path parent = Links.resolve(folder).getParent();
        return parent != null && parent.startsWith(Links.resolve(store)) && !Files.isRegularFile(folder);
    }

    /** Refuses a directory in which the repro would destroy an inputor another history. */
    private static Path roomForRepro(OutputDirectory directory) throws IOException {
        for (String name : Repro.FILES) {
            directory.file(name);
        }
        Repro.requireRoomIn(directory.path());
        return directory.path();
    }
}
