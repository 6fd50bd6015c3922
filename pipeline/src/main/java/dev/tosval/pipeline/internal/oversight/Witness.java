package dev.tosval.pipeline.internal.oversight;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.pipeline.internal.oversight.policy.Meter;

/** Sees what the apply thread applies, for a report. It must keep nothing that it is handed but a meter. */
public interface Witness {
    Witness NONE = new Witness() {};

    /** Sees a transaction that a key of its source signed, accepted or not. */
    default void signed(Judgement j, int index) {}

    /** Hears what a window holds after an accepted transaction was added to it. */
    default void metered(Bytes32 account, Meter meter, long used) {}

    /** Hears whether what it saw since the last call took effect. */
    default void blockClosed(long topoheight, boolean committed) {}
}
