package dev.tosval.tool.replay;

import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.checkpoint.Range;
import dev.tosval.history.internal.io.AtomicFile;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.io.UsageException;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.tool.option.UnsignedConverter;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name what a replay writes and what it checks against, as a picocli mixin. */
final class ReplayFiles {
    private static final String CHECKPOINTS = "checkpoints";

    @Option(names = "--verdicts", paramLabel = "FILE", description = "Write a line for each transaction.")
    @Nullable
    Path verdicts;

    @Option(names = "--dump-state", paramLabel = "FILE", description = "Write the final state as JSON.")
    @Nullable
    Path dumpState;

    @Option(names = "--record", paramLabel = "FILE", description = "Write each block's commitment.")
    @Nullable
    Path record;

    @Option(
            names = "--expect",
            paramLabel = "FILE",
            description = "Stop at the first block that differs from this record.")
    @Nullable
    Path expect;

    @Option(
            names = "--repro",
            paramLabel = "DIR",
            description = "If a block is invalid, write a minimal history that fails in the same way.")
    @Nullable
    Path repro;

    @Option(
            names = "--checkpoint-every",
            paramLabel = "N",
            converter = UnsignedConverter.class,
            description = "Write a checkpoint each time the topoheight reaches a multiple of N.")
    @Nullable
    Long checkpointEvery;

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
    private @Nullable Path result;

    /** Refuses, before any work is done, outputs that cannot be written or that would destroy an input or each other. */
    void requireSensible(Chain chain, Optional<Path> store, Terminal terminal) throws IOException {
        if (checkpointEvery != null && checkpointEvery < 1) {
            throw new UsageException("--checkpoint-every must be from 1 to 2^63 - 1");
        }
        if (expect != null) {
            Input.requireFile(expect);
            boolean taken = chain.history().blocks().contains(expect)
                    || chain.history().genesis().equals(expect);
            if (taken && expect.equals(Input.STANDARD)) {
                throw new UsageException("standard input can be read only once");
            }
        }
        if (usesStandardOutput()) {
            terminal.rawOut();
        }
        Set<Path> named = new HashSet<>();
        for (Path output : outputs().toList()) {
            boolean isDevice = Files.exists(output) && !Files.isRegularFile(output);
            if (Files.isDirectory(output) || store.map(ReplayFiles::resolved).equals(Optional.of(resolved(output)))) {
                throw new UsageException(output + " is a directory: name a file to write");
            }
            if (!isDevice && !named.add(resolved(output))) {
                throw new UsageException(output + " is named for two outputs");
            }
            chain.refuseToOverwrite(output);
            if (expect != null) {
                AtomicFile.refuseToOverwrite(expect, output);
            }
        }
        requireDirectories(chain);
    }

    boolean usesStandardOutput() {
        return outputs().anyMatch(Input.STANDARD::equals);
    }

    Path checkpointDirectory(OpenStore store) {
        return checkpointDirectory != null
                ? checkpointDirectory
                : store.directory().orElse(Path.of("")).resolve(CHECKPOINTS);
    }

    /** Writes the result where it was asked for, or as the evidence of a range that was verified to its end. */
    Optional<Path> writeResult(JsonObject json, Summary summary, Chain chain, Terminal terminal) throws IOException {
        if (Input.STANDARD.equals(result)) {
            terminal.rawOut().println(json);
            return Optional.empty();
        }
        if (result != null) {
            AtomicFile.write(result, json + "\n");
            return Optional.of(result);
        }
        Range range = summary.range();
        if (chain.checkpoint().isEmpty()
                || summary.exitCode() != ExitCode.DONE
                || range.start().equals(range.end())) {
            return Optional.empty();
        }
        String name = String.format(
                Locale.ROOT,
                "range-%012d-%012d.json",
                range.start().topoheight(),
                range.end().topoheight());
        Path file = checkpointDirectory != null
                ? checkpointDirectory.resolve(name)
                : chain.checkpoint().get().resolveSibling(name);
        try {
            AtomicFile.write(file, json + "\n");
            return Optional.of(file);
        } catch (IOException e) {
            terminal.warn(
                    "tosval: the range result was not saved (" + e.getMessage() + "); name a place with --result");
            return Optional.empty();
        }
    }

    private void requireDirectories(Chain chain) throws IOException {
        for (Path directory :
                Stream.of(repro, checkpointDirectory).filter(Objects::nonNull).toList()) {
            if (Files.exists(directory) && !Files.isDirectory(directory)) {
                throw new UsageException(directory + " is a file: name a directory");
            }
        }
        if (repro != null) {
            Repro.requireUsable(repro, chain);
        }
    }

    private Stream<Path> outputs() {
        return Stream.of(verdicts, record, dumpState, result).filter(Objects::nonNull);
    }

    private static Path resolved(Path file) {
        try {
            return Files.exists(file)
                    ? file.toRealPath()
                    : file.toAbsolutePath().normalize();
        } catch (IOException _) {
            return file; // such as a pipe, whose link leads to no path
        }
    }
}
