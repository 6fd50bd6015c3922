package dev.tosval.pipeline.event;

/** A request was dropped because the validator had halted. */
public final class HaltedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Creates the exception. */
    public HaltedException() {
        super("the validator has halted, and applies no more blocks");
    }
}
