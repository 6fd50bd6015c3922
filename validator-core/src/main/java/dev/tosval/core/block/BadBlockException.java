package dev.tosval.core.block;

/**
 * A block cannot be judged at all: its topoheight is not above the tip, or a reward's credit overflows. The state is
 * as it was before the block.
 */
public final class BadBlockException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final long topoheight;

    /** Names the block and the cause. */
    public BadBlockException(long topoheight, String cause) {
        super("block " + topoheight + ": " + cause);
        this.topoheight = topoheight;
    }

    /** Returns the block's topoheight. */
    public long topoheight() {
        return topoheight;
    }
}
