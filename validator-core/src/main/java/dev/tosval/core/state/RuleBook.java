package dev.tosval.core.state;

/** How a block is settled. Both books make the same checks of a transaction. A store keeps the one it was started with. */
public enum RuleBook {
    /** A transaction happens whole or changes nothing. */
    SOUND("sound"),
    /** As the node's running code does it: a transaction that fails in execution stays in the block and is not undone. */
    NODE("node");

    private final String label;

    RuleBook(String label) {
        this.label = label;
    }

    /** Returns the name that the command line and files use. */
    public String label() {
        return label;
    }
}
