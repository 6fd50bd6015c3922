package dev.tosval.core.escrow.state;

import java.util.Locale;

/** Where an escrow stands. No operation here leads to Created, Resolved or Expired; a starting state may hold them. */
public enum EscrowState {
    /** Made, and not yet funded. */
    CREATED(0),
    /** Holds funds, and no release is pending. */
    FUNDED(1),
    /** The payee has asked for a release, which the payer may challenge. */
    PENDING_RELEASE(2),
    /** The payer has challenged a release. Only a refund after the timeout moves the funds. */
    CHALLENGED(3),
    /** The last of the funds went to the payee. */
    RELEASED(4),
    /** The last of the funds went back to the payer. */
    REFUNDED(5),
    /** Arbiters divided the funds. */
    RESOLVED(6),
    /** Timed out. */
    EXPIRED(7);

    private final int code;

    EscrowState(int code) {
        this.code = code;
    }

    /** Returns the number that records use. */
    public int code() {
        return code;
    }

    /** Returns the name that state files use, such as {@code pending_release}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
