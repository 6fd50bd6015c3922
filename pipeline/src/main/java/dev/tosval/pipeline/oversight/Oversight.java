package dev.tosval.pipeline.oversight;

import dev.tosval.core.internal.rules.Supervisor;

/** Watches agents from outside consensus. */
public interface Oversight {
    /** Returns a watcher for one of the validator's threads. Its type is internal: hosts do not call this. */
    Supervisor newSupervisor();
}
