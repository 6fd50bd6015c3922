package dev.tosval.history.internal.chain;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.io.Compression;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.state.StateReader;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files of a starting state and of the blocks after it. {@code -} stands for standard input.
 *
 * @param genesis the state file
 * @param blocks the block files, in order
 */
public record HistoryFiles(Path genesis, List<Path> blocks) {
    /** The state file in a history's directory. */
    public static final String GENESIS_FILE = "genesis.json";

    /** The names that a directory's state file may have. The first that exists is read. */
    public static final List<String> GENESIS_FILES = inAnyCompression(GENESIS_FILE);

    /** The same for its block file. */
    public static final List<String> BLOCK_FILES = inAnyCompression("blocks.tosb", "blocks.jsonl", "blocks.json");

    /** Checks that every file is there, so that a typing mistake shows before any work is done. */
    public HistoryFiles {
        blocks = List.copyOf(blocks);
        Input.requireFile(genesis);
        blocks.forEach(Input::requireFile);
        if (Collections.frequency(blocks, Input.STANDARD) + (genesis.equals(Input.STANDARD) ? 1 : 0) > 1) {
            throw new UsageException("standard input can be read only once");
        }
    }

    /** Finds the files in a directory. Of several block files, {@code blocks.tosb} is taken. */
    public static HistoryFiles in(Path directory) {
        if (Files.isRegularFile(directory)) {
            Input.open(directory).close(); // which names an archive for what it is
        }
        if (!Files.isDirectory(directory)) {
            throw new InputException(
                    directory,
                    Files.exists(directory)
                            ? "is not a history's directory; give --genesis FILE with a block file"
                            : "no such directory");
        }
        return new HistoryFiles(
                find(directory, GENESIS_FILES, GENESIS_FILE),
                List.of(find(directory, BLOCK_FILES, "blocks.jsonl or blocks.tosb")));
    }

    /** Returns every file in a directory that could be read as part of its history. */
    public static List<Path> allIn(Path directory) {
        return Stream.concat(GENESIS_FILES.stream(), BLOCK_FILES.stream())
                .map(directory::resolve)
                .filter(Files::exists)
                .toList();
    }

    /** Says which of a directory's files {@link #in} passes over for another. */
    public static List<String> warningsAbout(Path directory) {
        List<String> warnings = new ArrayList<>();
        for (List<String> names : List.of(GENESIS_FILES, BLOCK_FILES)) {
            List<Path> found =
                    names.stream().map(directory::resolve).filter(Files::exists).toList();
            for (Path hidden : found.stream().skip(1).toList()) {
                boolean isNewer = hidden.toFile().lastModified()
                        > found.getFirst().toFile().lastModified();
                warnings.add("reading " + found.getFirst() + ", and not " + hidden.getFileName()
                        + (isNewer ? ", which is newer" : "") + "; to read that one, name the files after --genesis");
            }
        }
        return warnings;
    }

    /** Reads a command's arguments: one directory, or {@code --genesis} and block files. */
    public static HistoryFiles of(@Nullable Path genesis, List<Path> paths) {
        if (genesis != null) {
            return new HistoryFiles(genesis, paths);
        }
        if (paths.size() != 1 || paths.getFirst().equals(Input.STANDARD)) {
            throw new UsageException("name one history directory, or give --genesis FILE and block files");
        }
        return in(paths.getFirst());
    }

    /** Loads the starting state into an empty store and returns its state root. */
    public Bytes32 loadGenesis(StateStore store, Set<Extension> extensions, InputStream standardInput) {
        return StateReader.load(Input.open(genesis, standardInput), store, new ChainRules(RuleBook.SOUND, extensions));
    }

    /** Starts reading the blocks. */
    public BlockReader openBlocks(InputStream standardInput) {
        return BlockReader.open(blocks, standardInput);
    }

    private static List<String> inAnyCompression(String... names) {
        return Stream.concat(Stream.of(""), Arrays.stream(Compression.values()).map(Compression::suffix))
                .flatMap(suffix -> Arrays.stream(names).map(name -> name + suffix))
                .toList();
    }

    private static Path find(Path directory, List<String> names, String wanted) {
        for (String name : names) {
            if (Files.exists(directory.resolve(name))) {
                return directory.resolve(name);
            }
        }
        throw new InputException(directory, "has no " + wanted);
    }
}
