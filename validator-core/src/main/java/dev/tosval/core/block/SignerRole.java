package dev.tosval.core.block;

/** Which of an account's keys signed a transaction. */
public enum SignerRole {
    /** The key of an account that had no agent record. */
    ACCOUNT(1, "account"),
    /** An agent account's own key. */
    OWNER(2, "owner"),
    /** An agent account's controller. */
    CONTROLLER(3, "controller"),
    /** One of an agent account's session keys. */
    SESSION(4, "session");

    private final int code;
    private final String label;

    SignerRole(int code, String label) {
        this.code = code;
        this.label = label;
    }

    /** Returns the number that block commitments use. */
    public int code() {
        return code;
    }

    /** Returns the name that verdict files use. */
    public String label() {
        return label;
    }

    /** Returns whether the key is one that the owner appointed: the controller or a session key. */
    public boolean isDelegate() {
        return this == CONTROLLER || this == SESSION;
    }
}
