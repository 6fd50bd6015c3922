package dev.tosval.history.internal.generate;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** A workload's accounts and what they do. Any thread may read the genesis side. */
interface Population {
    /** Returns how many accounts the genesis state holds. */
    int accountCount();

    SeededKey account(int index);

    /** Returns the agent accounts as the genesis state holds them. */
    List<AgentPlan> agents();

    /** Starts the transactions anew. One thread draws them, in the order of the history. */
    Supplier<Draft> traffic(SplittableRandom random);
}
