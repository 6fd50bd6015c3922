package dev.tosval.tool.replay;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.SignerRole;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Counts what this run applied, and the one transaction at fault in an invalid block: one for each verdict line. The apply
 * thread writes it. Others may read the totals at any time, and the rest once that thread has ended.
 */
@SuppressWarnings({"EnumOrdinal", "NonAtomicVolatileUpdate"}) // a map would box; there is one writer
final class Tally {
    private final long[] byRole = new long[SignerRole.values().length];
    private final long[] byVerdict = new long[Verdict.values().length];
    private volatile long blocks;
    private volatile long transactions;
    private volatile long topoheight;

    void add(BlockResult block) {
        int first = block.isValid() ? 0 : block.size() - 1;
        for (int index = first; index < block.size(); index++) {
            TransactionResult transaction = block.transaction(index);
            byVerdict[transaction.verdict().ordinal()]++;
            SignerRole signer = transaction.signer();
            if (signer != null && transaction.isAccepted()) {
                byRole[signer.ordinal()]++;
            }
        }
        transactions += block.size() - first;
        if (block.isValid()) {
            topoheight = block.topoheight();
            blocks++;
        }
    }

    long blocks() {
        return blocks;
    }

    long transactions() {
        return transactions;
    }

    /** Returns the topoheight of the last block applied, if there is one. */
    long topoheight() {
        return topoheight;
    }

    long accepted() {
        return byVerdict[Verdict.ACCEPTED.ordinal()];
    }

    long rejected() {
        return transactions - accepted();
    }

    /** Counts the accepted transactions for every role. */
    Map<String, Long> byRole() {
        Map<String, Long> counts = new LinkedHashMap<>();
        for (SignerRole role : SignerRole.values()) {
            counts.put(role.label(), byRole[role.ordinal()]);
        }
        return counts;
    }

    /** Counts the verdicts that were given, the commonest first. */
    Map<String, Long> byVerdict() {
        Map<String, Long> counts = new LinkedHashMap<>();
        Arrays.stream(Verdict.values())
                .filter(verdict -> byVerdict[verdict.ordinal()] > 0)
                .sorted(Comparator.comparingLong(verdict -> -byVerdict[verdict.ordinal()]))
                .forEach(verdict -> counts.put(verdict.label(), byVerdict[verdict.ordinal()]));
        return counts;
    }
}
