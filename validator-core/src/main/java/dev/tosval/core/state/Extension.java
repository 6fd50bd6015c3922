package dev.tosval.core.state;

/** A rule set that is not TOS consensus, and is off unless asked for. A store keeps those it was started with. */
public enum Extension {
    /** Task escrow: transaction types 24 to 28. */
    ESCROW("escrow", 1),
    /** Agent identity, reputation and validation after ERC-8004: transaction types from 128 up. */
    TRUST("trust", 2);

    private final String label;
    private final int bit;

    Extension(String label, int bit) {
        this.label = label;
        this.bit = bit;
    }

    /** Returns the name that the command line uses. */
    public String label() {
        return label;
    }

    /** Returns the bit that stands for this rule set in stores and checkpoints. */
    public int bit() {
        return bit;
    }
}
