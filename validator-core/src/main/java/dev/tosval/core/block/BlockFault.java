package dev.tosval.core.block;

/**
 * Why the node rules refuse a block as a whole, in either mode.
 *
 * @param kind which of the causes it is
 * @param reason the cause in words, with the account or the size
 */
public record BlockFault(Kind kind, String reason) {
    /** The causes. Later releases may add some. */
    public enum Kind {
        /** The node has no sound outcome: a balance would go below 0, or it would lower a record that is not there. */
        NODE_FAULT("NodeFault"),
        /** The header and the transactions that were not dropped take more than 1,310,720 bytes. */
        BLOCK_TOO_BIG("BlockTooBig");

        private final String label;

        Kind(String label) {
            this.label = label;
        }

        /** Returns the name that messages and files use. */
        public String label() {
            return label;
        }
    }

    @Override
    public String toString() {
        return kind.label() + ": " + reason;
    }
}
