package dev.tosval.history.internal.fault;

/** The command line asks for something that cannot be done. The exit code is 2. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Says what is wrong and, where it helps, what to do. */
    public UsageException(String message) {
        super(message);
    }
}
