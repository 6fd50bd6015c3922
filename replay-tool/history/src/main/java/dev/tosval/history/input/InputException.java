package dev.tosval.history.input;

import dev.tosval.history.internal.fault.IoReason;
import java.io.IOException;
import java.nio.file.Path;

/** An input cannot be read. The message is "file: place: cause", and the exit code is 2. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String file;
    private final String place;
    private final String reason;

    /** Blames a place such as "line 3" or "offset 120", or the whole file if {@code place} is empty. */
    public InputException(String file, String place, String reason) {
        super(file + (place.isEmpty() ? "" : ": " + place) + ": " + reason);
        this.file = file;
        this.place = place;
        this.reason = reason;
    }

    /** Blames a whole file. */
    public InputException(Path file, String reason) {
        this(file.toString(), "", reason);
    }

    /** Blames a place that could not be read. */
    public InputException(String file, String place, IOException cause) {
        this(file, place, IoReason.of(cause));
        initCause(cause);
    }

    /** Blames a file that could not be opened or read. */
    public InputException(Path file, IOException cause) {
        this(file.toString(), "", cause);
    }

    /** Returns the file's name as the user gave it. */
    public String file() {
        return file;
    }

    /** Returns the place in the file, or an empty string. */
    public String place() {
        return place;
    }

    /** Returns what is wrong there. */
    public String reason() {
        return reason;
    }
}
