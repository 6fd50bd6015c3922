package dev.tosval.pipeline.internal.oversight.policy;

/** What is wrong with a policy document, and on which line. */
public final class PolicyFault extends RuntimeException {
    static final int WHOLE_FILE = 0;
    private static final long serialVersionUID = 1;

    private final int line;

    PolicyFault(int line, String reason) {
        super(reason);
        this.line = line;
    }

    public String place() {
        return line <= WHOLE_FILE ? "" : "line " + line;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
