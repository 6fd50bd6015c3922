package dev.tosval.core.internal.noderules;

import dev.tosval.core.bytes.Bytes32;

/**
 * What one pass let a transaction spend of one balance, and why.
 *
 * @param amount the figure as the transaction found it
 * @param reference the transaction's reference topoheight
 * @param lastSpent the last block whose execution looked the figure up, or 0
 */
public record Figure(
        Pass pass, Bytes32 address, Bytes32 asset, long amount, Basis basis, long reference, long lastSpent) {
    /** The two runs over a block. Each has figures of its own. */
    public enum Pass {
        VERIFICATION,
        EXECUTION
    }

    /** The rule that chose the figure. */
    public enum Basis {
        NO_ENTRY,
        LEFT_IN_BLOCK,
        REST,
        AT_REFERENCE,
        YOUNG
    }

    public Figure {
        address = address.copy();
        asset = asset.copy();
    }

    /** Returns the basis in words. */
    public String why() {
        String at = Long.toUnsignedString(reference);
        return switch (basis) {
            case NO_ENTRY -> "the account has never received this asset";
            case LEFT_IN_BLOCK -> "what earlier transactions of this block left of the figure that the first one chose";
            case REST -> "what block " + lastSpent + " left of its figure, since the reference, " + at + ", is older";
            case AT_REFERENCE -> "the balance after block " + at + ", the reference";
            case YOUNG -> "the current balance, since there was none at the reference, " + at;
        };
    }
}
