package dev.tosval.tool.bench;

import dev.tosval.history.internal.block.BlockFormat;
import dev.tosval.history.internal.chain.HistoryFiles;
import dev.tosval.history.internal.generate.GeneratedFiles;
import dev.tosval.history.internal.generate.SyntheticHistory;
import dev.tosval.history.internal.generate.Workload;
import dev.tosval.history.internal.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A temporary directory for histories and stores. It is deleted on close, and on Ctrl-C. */
public final class Scratch implements AutoCloseable {
    private static final long SEED = 1;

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
        SyntheticHistory history = new SyntheticHistory(
                workload, transactions, SEED, accounts == null ? workload.defaultAccounts : accounts);
        new GeneratedFiles(out, new JsonObject()).write(history, BlockFormat.TOSB, _ -> {});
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
