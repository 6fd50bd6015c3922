package dev.tosval.history.internal.block;

import dev.tosval.history.internal.io.Compression;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The kinds of block file that we write. */
public enum BlockFormat {
    /** JSON Lines. */
    JSONL("jsonl", "ndjson", "json"),
    /** Our binary format. */
    TOSB("tosb");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> extensions;

    BlockFormat(String... extensions) {
        this.extensions = List.of(extensions);
    }

    /** Returns the format that a file's extension asks for, looking past one such as {@code .gz}. */
    public static Optional<BlockFormat> of(Path file) {
        return Arrays.stream(values())
                .filter(format -> format.names(file.toString()))
                .findFirst();
    }

    /** Returns the usual extension, without its dot. */
    public String extension() {
        return extensions.getFirst();
    }

    /** Returns the name of the block file in a history's directory. */
    public String fileName() {
        return "blocks." + extension();
    }

    boolean names(String file) {
        String name = Compression.plainName(file).toLowerCase(Locale.ROOT);
        return extensions.stream().anyMatch(end -> name.endsWith("." + end));
    }
}
