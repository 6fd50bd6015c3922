package dev.tosval.history.internal.replay;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.SignerRole;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Counts what this run applied, and the one transaction at fault in an invalid block: one for each verdict line. One thread
 * writes it. Others may read the totals at any time, and the rest once that thread is done.
 */
@SuppressWarnings({"EnumOrdinal", "NonAtomicVolatileUpdate"}) // a map would box; there is one writer
public final class Tally {
    private final long[] byRole = new long[SignerRole.values().length];
    private final long[] byVerdict = new long[Verdict.values().length];
    private volatile long blocks;
    private volatile long transactions;
    private volatile long topoheight;

    private long failedInExecution;
    private long gaps;
    private long missingTopoheights;

    /** Starts counting after the block at a topoheight. */
    public Tally(long tip) {
        topoheight = tip;
    }

    public void add(BlockResult block) {
        int first = VerdictWriter.firstWithLine(block);
        for (int index = first; index < block.size(); index++) {
            TransactionResult transaction = block.transaction(index);
            byVerdict[transaction.verdict().ordinal()]++;
            SignerRole signer = transaction.signer();
            if (signer != null && transaction.isAccepted()) {
                byRole[signer.ordinal()]++;
            } else if (transaction.failedInExecution()) {
                failedInExecution++;
            }
        }
        transactions += block.size() - first;
        if (block.isValid()) {
            long missing = block.topoheight() - topoheight - 1;
            gaps += Long.signum(missing);
            missingTopoheights += missing;
            topoheight = block.topoheight();
            blocks++;
        }
    }

    public long blocks() {
        return blocks;
    }

    public long transactions() {
        return transactions;
    }

    /** Returns the topoheight of the last block applied. */
    public long topoheight() {
        return topoheight;
    }

    /** Returns how often a block did not follow the one before directly. */
    public long gaps() {
        return gaps;
    }

    /** Returns how many topoheights the gaps leave out. */
    public long missingTopoheights() {
        return missingTopoheights;
    }

    /** Returns how many of the rejected transactions stayed in their blocks, as the node rules have it. */
    public long failedInExecution() {
        return failedInExecution;
    }

    public long accepted() {
        return byVerdict[Verdict.ACCEPTED.ordinal()];
    }

    public long rejected() {
        return transactions - accepted();
    }

    /** Counts the accepted transactions for every role. */
    public Map<String, Long> byRole() {
        Map<String, Long> counts = new LinkedHashMap<>();
        for (SignerRole role : SignerRole.values()) {
            counts.put(role.label(), byRole[role.ordinal()]);
        }
        return counts;
    }

    /** Counts the verdicts that were given, the commonest first. */
    public Map<String, Long> byVerdict() {
        Map<String, Long> counts = new LinkedHashMap<>();
        Arrays.stream(Verdict.values())
                .filter(verdict -> byVerdict[verdict.ordinal()] > 0)
                .sorted(Comparator.comparingLong(verdict -> -byVerdict[verdict.ordinal()]))
                .forEach(verdict -> counts.put(verdict.label(), byVerdict[verdict.ordinal()]));
        return counts;
    }
}
