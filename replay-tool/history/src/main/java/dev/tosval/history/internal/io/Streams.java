package dev.tosval.history.internal.io;

import java.io.InputStream;
import java.io.PrintStream;

/** What the caller lends a job: the streams behind the file name {@code -}, and somewhere to send warnings. */
public interface Streams {
    /** Returns standard input. */
    InputStream in();

    /** Returns standard output, for a file's content. */
    PrintStream rawOut();

    /** Tells the user one line. */
    void warn(String line);

    /** Tells the user one sentence, after the program's name. */
    default void note(String sentence) {
        warn("tosval: " + sentence);
    }
}
