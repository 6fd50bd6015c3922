package dev.tosval.audit.policy;

import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.io.Input;
import dev.tosval.pipeline.oversight.Policy;
import dev.tosval.pipeline.oversight.PolicyException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads policies for a command, whose errors are {@link InputException}s. */
public final class PolicyFiles {
    private PolicyFiles() {}

    /** Reads a file, or a directory's. One with none is an error, or a wrong path would silently turn oversight off. */
    public static List<Policy> readAll(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(translated(() -> Policy.read(path)));
        }
        List<Policy> policies = translated(() -> Policy.readAll(path));
        if (policies.isEmpty()) {
            throw new InputException(path, "has no policy: no file in it ends in .json");
        }
        return policies;
    }

    /** Returns something that differs after a file there was added, removed or written. */
    static List<String> stamps(Path path) {
        try (Stream<Path> files = Files.isDirectory(path) ? Files.list(path) : Stream.of(path)) {
            return files.sorted().map(PolicyFiles::stamp).toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of(e.toString());
        }
    }

    private static String stamp(Path file) {
        try {
            BasicFileAttributes stat = Files.readAttributes(file, BasicFileAttributes.class);
            return file + " "
                    + (stat.isRegularFile()
                            ? List.of(stat.size(), stat.lastModifiedTime()) + " " + stat.fileKey()
                            : "");
        } catch (IOException e) {
            return e.toString();
        }
    }

    /** Reads a directory, a file, or standard input for {@code -}. */
    public static List<Policy> read(Path path, InputStream standardInput) {
        if (Files.isDirectory(path)) {
            return readAll(path);
        }
        try (Input input = Input.open(path, standardInput)) {
            return List.of(translated(() -> Policy.read(input.name(), input.stream())));
        }
    }

    private static <T> T translated(Supplier<T> read) {
        try {
            return read.get();
        } catch (PolicyException e) {
            InputException failure = new InputException(e.file(), e.place(), e.reason());
            failure.initCause(e);
            throw failure;
        }
    }
}
