package dev.tosval.history.internal.replay;

import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.checkpoint.CheckpointFile;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.io.Output;
import dev.tosval.history.internal.records.chain.AppliedBlocks;
import dev.tosval.history.result.ChainPoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Writes a replay's checkpoints. Each is written after its block is committed and before that is durable, so a resumed run
 * has never missed one. One thread uses this at a time.
 */
final class Checkpoints {
    private static final String PREFIX = "checkpoint-";

    private final OpenStore store;
    private final long every;
    private final Path directory;
    private final List<Path> written = new ArrayList<>();
    private ChainPoint previous;
    private long topoheight;

    /** If {@code every} is 0, none is written. */
    Checkpoints(OpenStore store, long every, Path directory) throws IOException {
        this.store = store;
        this.every = every;
        this.directory = directory;
        topoheight = store.tip();
        previous = store.start();
        if (every != 0 && Files.isDirectory(directory) && store.directory().isPresent()) {
            previous = latestOnDisk().orElse(previous);
            removeLeftovers();
        }
    }

    void afterBlock(long blockTopoheight) {
        boolean due = every != 0 && blockTopoheight / every > topoheight / every;
        topoheight = blockTopoheight;
        if (due) {
            try {
                Path file = fileAt(topoheight);
                previous = CheckpointFile.write(store.store(), previous, Output.of(file));
                written.add(file);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    List<Path> written() {
        return written;
    }

    /** Returns the store's tip, hashing the state only if that has not just been done. */
    ChainPoint tip() {
        return previous.topoheight() == topoheight ? previous : ChainPoint.tipOf(store.store());
    }

    private Path fileAt(long blockTopoheight) {
        return directory.resolve(
                String.format(Locale.ROOT, "%s%012d%s", PREFIX, blockTopoheight, CheckpointFile.SUFFIX));
    }

    /** Finds the checkpoint that an earlier run wrote last, for the next one to name. */
    private Optional<ChainPoint> latestOnDisk() {
        AppliedBlocks log = new AppliedBlocks(store.store());
        return log.backFrom(topoheight)
                .takeWhile(block -> block.topoheight() > store.start().topoheight())
                .filter(block -> block.topoheight() / every > block.previous() / every)
                .map(block -> fileAt(block.topoheight()))
                .filter(Files::isRegularFile)
                .findFirst()
                .map(file -> CheckpointFile.verify(Input.open(file)).end())
                .filter(log::passesThrough);
    }

    /** Removes what a killed run left half written, inside the store, where its lock shows that nobody else is writing. */
    private void removeLeftovers() throws IOException {
        if (directory.startsWith(store.directory().orElseThrow())) {
            try (DirectoryStream<Path> partial = Files.newDirectoryStream(directory, ".tosval-*.part")) {
                for (Path file : partial) {
                    Files.delete(file);
                }
            }
        }
    }
}
