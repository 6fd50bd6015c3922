package dev.tosval.history.internal.generate;

import dev.tosval.core.block.BlockMode;
import dev.tosval.history.internal.fault.UsageException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The shapes of history that speed is measured on. */
public enum Workload {
    /** Single transfers between uniformly random plain accounts. */
    TRANSFERS("transfers", 10_000, 2, 100_000_000),
    /** Agent accounts that pay through scoped session keys, their controller and their owner. */
    AGENTS("agents", 1_000, 1, 1_000_000),
    /** Plain accounts that each sign once, so that no key is ever warm. */
    COLD("cold", 1_000_000, 2, 100_000_000),
    /** {@link #AGENTS} in blocks of 0 to 10 transactions. */
    SMALL_BLOCKS("small-blocks", 1_000, 1, 1_000_000),
    /** Accounts with 1,024 unscoped session keys. No known key signs half of the transactions. */
    KEY_SCAN("key-scan", 4, 1, 1_000);

    private final String label;
    public final int defaultAccounts;
    final int leastAccounts;
    final int mostAccounts;

    Workload(String label, int defaultAccounts, int leastAccounts, int mostAccounts) {
        this.label = label;
        this.defaultAccounts = defaultAccounts;
        this.leastAccounts = leastAccounts;
        this.mostAccounts = mostAccounts;
    }

    /** Returns the workload with this label, or throws a {@link UsageException} that lists them. */
    public static Workload named(String label) {
        for (Workload workload : values()) {
            if (workload.label.equals(label)) {
                return workload;
            }
        }
        String known = Stream.of(values()).map(Workload::label).collect(Collectors.joining(", "));
        throw new UsageException("there is no workload '" + label + "': choose from " + known);
    }

    /** Returns the name that the command line uses. */
    public String label() {
        return label;
    }

    /** Returns the mode in which its history replays to the end. */
    public BlockMode mode() {
        return this == KEY_SCAN ? BlockMode.FILTER : BlockMode.ATOMIC;
    }

    @Override
    public String toString() {
        return label;
    }
}
