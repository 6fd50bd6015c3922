package dev.tosval.tool.shell;

/** What the process tells its caller. */
public final class ExitCode {
    /** Done. Transactions dropped in filter mode are normal. */
    public static final int DONE = 0;

    /** An invalid block, a mismatch or a failed vector. */
    public static final int INVALID = 1;

    /** Bad usage or unreadable input. */
    public static final int BAD_INPUT = 2;

    /** Any other failure. */
    public static final int FAILED = 3;

    private ExitCode() {}
}
