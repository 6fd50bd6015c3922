package dev.tosval.tool.shell;

import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.io.Output;
import java.io.IOException;
import java.nio.file.Path;

/** A directory that a user named for a command to fill. It is not a file and not in a store, and may not exist yet. */
public final class OutputDirectory {
    private final Path path;
    private final OutputGuard guard;

    OutputDirectory(Path path, OutputGuard guard) {
        this.path = path;
        this.guard = guard;
    }

    /** Returns the name as it was given. */
    public Path path() {
        return path;
    }

    /**
     * Returns a file in it. Ask once for each, before the work starts.
     *
     * @throws UsageException if the file is an input or another output
     */
    public Output file(String name) throws IOException {
        return guard.output(path.resolve(name));
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
