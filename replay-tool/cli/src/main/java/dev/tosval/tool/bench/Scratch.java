package dev.tosval.tool.bench;

import dev.tosval.history.internal.chain.HistoryFiles;
import dev.tosval.history.internal.generate.Workload;
import dev.tosval.tool.generate.GenerateCommand;
import dev.tosval.tool.shell.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A temporary directory for histories and stores. It is deleted on close, and on Ctrl-C. */
public final class Scratch implements AutoCloseable {
    private final Path directory;
    private final Thread onExit = new Thread(this::deleteQuietly);

    /** Creates it inside {@code parent}, whose disk is then the one measured. */
    public Scratch(Path parent) throws IOException {
        directory = Files.createTempDirectory(parent, "tosval-bench-");
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    public Path resolve(String name) {
        return directory.resolve(name);
    }

    /** Writes a history exactly as {@code tosval generate} does, and returns its files. */
    public static HistoryFiles generate(Workload workload, long transactions, @Nullable Long accounts, Path out)
            throws IOException {
        PrintStream silent = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        List<String> options =
                new ArrayList<>(List.of("--workload=" + workload.label(), "--txs=" + transactions, "--out=" + out));
        if (accounts != null) {
            options.add("--accounts=" + accounts);
        }
        CommandLine.populateCommand(new GenerateCommand(), options.toArray(String[]::new))
                .run(new Terminal(InputStream.nullInputStream(), silent, silent, true));
        return HistoryFiles.in(out);
    }

    static void delete(Path tree) throws IOException {
        try (Stream<Path> files = Files.walk(tree)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    private void deleteQuietly() {
        try {
            delete(directory);
        } catch (IOException | UncheckedIOException e) {
            // The JVM is exiting, with a store still writing there.
        }
    }

    @Override
    public void close() throws IOException {
        Runtime.getRuntime().removeShutdownHook(onExit);
        delete(directory);
    }
}
