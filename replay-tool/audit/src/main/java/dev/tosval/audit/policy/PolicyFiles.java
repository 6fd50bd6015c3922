package dev.tosval.audit.policy;

import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.io.Input;
import dev.tosval.pipeline.oversight.Policy;
import dev.tosval.pipeline.oversight.PolicyException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** Reads policies for a command, whose errors are {@link InputException}s. */
public final class PolicyFiles {
    private PolicyFiles() {}

    /** Reads a directory's policies. One with none is an error, or a wrong path would silently turn oversight off. */
    public static List<Policy> readAll(Path directory) {
        List<Policy> policies = translated(() -> Policy.readAll(directory));
        if (policies.isEmpty()) {
            throw new InputException(directory, "has no policy: no file in it ends in .json");
        }
        return policies;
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
