package dev.tosval.core.builder;

/** What a transaction pays its fee with. */
public enum FeeType {
    /** TOS, from the source or its energy pool. */
    TOS(0),
    /** One unit of the source's energy. Only for transfers, and the fee must be 0. */
    ENERGY(1),
    /** The private asset. Only for UNO transfers, and the fee must be 0. */
    UNO(2);

    private final int code;

    FeeType(int code) {
        this.code = code;
    }

    /** Returns the byte on the wire. */
    public int code() {
        return code;
    }
}
