package dev.tosval.history.internal.chain;

import dev.tosval.history.internal.io.AtomicFile;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.io.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A history's files and where to start in them: at the genesis, or at a checkpoint.
 *
 * @param history if only a checkpoint was named, that stands in the place of the genesis
 * @param checkpoint the one to start from
 */
public record Chain(HistoryFiles history, Optional<Path> checkpoint) {
    /** Reads a command's arguments. With a checkpoint, block files need no genesis. */
    public static Chain of(@Nullable Path genesis, @Nullable Path checkpoint, List<Path> paths) {
        if (checkpoint == null) {
            return new Chain(HistoryFiles.of(genesis, paths), Optional.empty());
        }
        Input.requireFile(checkpoint);
        boolean hasGenesis = genesis != null || (paths.size() == 1 && Files.isDirectory(paths.getFirst()));
        return new Chain(HistoryFiles.of(hasGenesis ? genesis : checkpoint, paths), Optional.of(checkpoint));
    }

    /** Starts at a state file, with no blocks to follow. */
    public static Chain ofGenesis(Path genesis) {
        return new Chain(new HistoryFiles(genesis, List.of()), Optional.empty());
    }

    /** Returns the file that holds the starting state. */
    public Path startFile() {
        return checkpoint.orElse(history.genesis());
    }

    /** Returns the genesis file, unless only a checkpoint was named. */
    public Optional<Path> genesis() {
        return Optional.of(history.genesis()).filter(file -> !checkpoint.equals(Optional.of(file)));
    }

    /** Throws a {@link UsageException} if writing {@code output} would destroy one of the files. */
    public void refuseToOverwrite(Path output) throws IOException {
        history.refuseToOverwrite(output);
        if (checkpoint.isPresent()) {
            AtomicFile.refuseToOverwrite(checkpoint.get(), output);
        }
    }
}
