package dev.tosval.history.internal.cluster;

import dev.tosval.history.input.Source;
import java.io.IOException;
import java.util.List;

/** Files that every machine of a cluster can reach, by name. */
public interface SharedFiles {
    /** Returns the name under which every machine finds the same file. */
    String absolute(String name) throws IOException;

    /** Returns the last parts of the names in a directory. */
    List<String> list(String directory) throws IOException;

    Source source(String name) throws IOException;

    /** Replaces a file, and makes its directory. A reader may find it half written. */
    void write(String name, byte[] content) throws IOException;
}
