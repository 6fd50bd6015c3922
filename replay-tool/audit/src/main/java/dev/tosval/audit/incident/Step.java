package dev.tosval.audit.incident;

import dev.tosval.audit.activity.Units;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.pipeline.internal.oversight.Sighting;
import dev.tosval.pipeline.oversight.finding.Finding;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * One transaction of a key that has drawn a finding.
 *
 * @param spent what left the account, by asset, without the fee
 * @param recipients the first few of its entries' recipients
 * @param fee what was paid, by the account or its pool
 * @param isHidden whether it moved amounts that are encrypted
 */
public record Step(
        Bytes32 hash,
        boolean isAccepted,
        SortedMap<Bytes32, Long> spent,
        List<Bytes32> recipients,
        long fee,
        boolean isHidden,
        List<Finding> findings) {
    private static final int RECIPIENTS_KEPT = 3;

    static Step of(Sighting tx, List<Finding> findings) {
        boolean accepted = tx.isAccepted();
        return new Step(
                tx.hash().copy(),
                accepted,
                accepted ? leaving(tx) : new TreeMap<>(),
                findings.isEmpty() ? List.of() : recipients(tx),
                accepted ? tx.fee() : 0,
                accepted && tx.flow() == Sighting.Flow.HIDDEN,
                findings);
    }

    private static List<Bytes32> recipients(Sighting tx) {
        if (tx.flow() == Sighting.Flow.NONE) {
            return List.of();
        }
        Set<Bytes32> recipients = new LinkedHashSet<>();
        for (tx.rewindEntries(); recipients.size() < RECIPIENTS_KEPT && tx.nextEntry(); ) {
            recipients.add(tx.entryRecipient().copy());
        }
        return List.copyOf(recipients);
    }

    /** What an account shields for itself is still its own, and leaves it as TOS when it is unshielded for another. */
    private static SortedMap<Bytes32, Long> leaving(Sighting tx) {
        SortedMap<Bytes32, Long> spent = new TreeMap<>();
        if (tx.flow() == Sighting.Flow.NONE) {
            for (int slot = 0; slot < tx.assetCount() && !tx.onlyLocks(); slot++) {
                spent.put(tx.asset(slot).copy(), tx.spent(slot));
            }
        } else {
            for (tx.rewindEntries(); tx.nextEntry(); ) {
                Bytes32 asset = tx.flow() == Sighting.Flow.UNSHIELD ? Bytes32.ZERO : tx.entryAsset();
                spent.merge(asset.copy(), tx.entryRecipient().equals(tx.source()) ? 0 : tx.entryAmount(), Units::sum);
            }
        }
        spent.values().removeIf(amount -> amount == 0);
        return spent;
    }
}
