package dev.tosval.core.store;

/** A store cannot be opened, read or written. The message names the place and the cause. */
public class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Reports a fault that the store found itself. */
    public StoreException(String message) {
        super(message);
    }

    /** Reports a fault of what lies under the store. */
    public StoreException(String message, Throwable cause) {
        super(message, cause);
    }
}
