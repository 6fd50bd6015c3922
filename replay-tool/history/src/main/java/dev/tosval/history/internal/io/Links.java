package dev.tosval.history.internal.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** Finds where a name leads, also when its file does not exist yet. */
public final class Links {
    /** As in Linux. Opening the file then reports the loop. */
    private static final int MAX_LINKS = 40;

    private static final String DESCRIPTORS = "/dev/fd|/proc/\\d+(/task/\\d+)?/fd";

    private Links() {}

    /** Returns the absolute path, with no link in it, of the file that opening this one would find or create. */
    public static Path resolve(Path path) throws IOException {
        return follow(path).getLast();
    }

    /** Returns the file descriptor that a name such as {@code /dev/stdout} or {@code /dev/fd/3} stands for. */
    public static OptionalInt descriptor(Path path) throws IOException {
        return follow(path).stream()
                .filter(step -> step.toString().matches("(" + DESCRIPTORS + ")/\\d{1,9}"))
                .mapToInt(step -> Integer.parseInt(String.valueOf(step.getFileName())))
                .findFirst();
    }

    /** Returns each name on the way, in its real directory. */
    private static List<Path> follow(Path path) throws IOException {
        List<Path> steps = new ArrayList<>(List.of(inRealDirectory(path.toAbsolutePath())));
        while (steps.size() <= MAX_LINKS && Files.isSymbolicLink(steps.getLast())) {
            steps.add(inRealDirectory(steps.getLast().resolveSibling(Files.readSymbolicLink(steps.getLast()))));
        }
        return steps;
    }

    private static Path inRealDirectory(Path absolute) throws IOException {
        Path parent = absolute.getParent();
        if (parent == null) {
            return absolute;
        }
        Path directory = Files.exists(parent) ? parent.toRealPath() : inMissingDirectory(parent);
        return directory.resolve(absolute.getFileName()).normalize();
    }

    /** A link may lead to a directory that the command is about to create. */
    private static Path inMissingDirectory(Path directory) throws IOException {
        Path named = inRealDirectory(directory);
        return Files.isSymbolicLink(named)
                ? named.resolveSibling(Files.readSymbolicLink(named)).normalize()
                : named;
    }
}
