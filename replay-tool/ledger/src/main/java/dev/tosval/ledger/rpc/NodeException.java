package dev.tosval.ledger.rpc;

import java.io.IOException;

/** The node did not give a usable answer. */
public final class NodeException extends IOException {
    private static final long serialVersionUID = 1;

    private final boolean mayPass;

    public NodeException(String message, boolean mayPass) {
        super(message);
        this.mayPass = mayPass;
    }

    /** Returns whether the same request could succeed later. */
    boolean mayPass() {
        return mayPass;
    }
}
