package dev.tosval.pipeline.internal.oversight;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.pipeline.internal.oversight.policy.Meter;

/** Sees what the apply thread applies, for a report. It must copy what it keeps of a {@link Sighting}. */
public interface Witness {
    Witness NONE = new Witness() {};

    /** Sees a transaction that a key of its source signed, accepted or not. */
    default void signed(Sighting tx) {}

    /** Hears what a window holds after an accepted transaction was added to it. */
    default void metered(Bytes32 account, Meter meter, long used) {}

    /** Hears whether what it saw since the last call took effect. The block's findings follow. */
    default void blockClosed(long topoheight, boolean committed) {}
}
