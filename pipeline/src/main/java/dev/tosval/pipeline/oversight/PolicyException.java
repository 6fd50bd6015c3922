package dev.tosval.pipeline.oversight;

/** A policy cannot be read. The message is "file: place: cause". */
public final class PolicyException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String file;
    private final String place;
    private final String reason;

    PolicyException(String file, String place, String reason, Throwable cause) {
        super(file + (place.isEmpty() ? "" : ": " + place) + ": " + reason, cause);
        this.file = file;
        this.place = place;
        this.reason = reason;
    }

    /** Returns the name of the file or directory. */
    public String file() {
        return file;
    }

    /** Returns a place such as "line 3", or an empty string if the whole file is at fault. */
    public String place() {
        return place;
    }

    /** Returns what is wrong there. */
    public String reason() {
        return reason;
    }
}
