package dev.tosval.pipeline.internal.signer;

import dev.tosval.core.internal.wire.ContractPayload;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.TransferEntries;
import dev.tosval.pipeline.internal.signer.Announcements.Announcement;
import org.jspecify.annotations.Nullable;

/**
 * Picks the likeliest key that has not been tried. A key scores by how often it signed lately, times how well it suits
 * the payload. Only a shortlist is scored, so the cost does not grow with the account's keys.
 */
final class Guesses {
    private static final int KEYS_PER_TARGET = 8;

    // How well a key suits the payload.
    private static final int ONLY_ONE_ALLOWED = 1 << 16;
    private static final int LISTS_THE_TARGET = 1 << 12;
    private static final int MAY_PAY_ANYONE = 1 << 8;
    private static final int WOULD_BE_REFUSED = 1;

    private final TransferEntries entries = new TransferEntries();
    private Signed signed = new Signed();
    private int target;
    private @Nullable Candidate best;
    private int bestScore;

    /** Returns the best guess, or null once the shortlist is used up. */
    @Nullable
    Candidate next(Signed transaction, KeyRing ring) {
        signed = transaction;
        TransactionView tx = signed.tx;
        target = firstTarget(tx);
        best = null;
        bestScore = 0;
        if (signed.underSource == null) {
            boolean ownerOnly = tx.type() == TransactionTypes.AGENT_ACCOUNT || tx.hasMultisigSection();
            offer(ring.owner, ownerOnly ? ONLY_ONE_ALLOWED : MAY_PAY_ANYONE);
        }
        // Newest first, so that they win a tie against the keys they replace.
        Announcement announcement = signed.announced;
        for (int i = 0; announcement != null && i < Announcements.MAX_CONSIDERED; i++) {
            offer(announcement.key);
            announcement = announcement.older;
        }
        offer(ring.controller);
        for (Candidate key : ring.recent) {
            offer(key);
        }
        if (target != Candidate.ANY_TARGET) {
            ring.offerKeysFor(target, KEYS_PER_TARGET, this);
        }
        ring.offerKeysFor(Candidate.ANY_TARGET, KEYS_PER_TARGET, this);
        return best;
    }

    /** Takes a key that the ring's index has under the target or under any target. */
    void offerListing(Candidate key) {
        offer(key, key.isScoped() ? LISTS_THE_TARGET : MAY_PAY_ANYONE);
    }

    private void offer(@Nullable Candidate key) {
        if (key != null) {
            offer(key, !key.isScoped() ? MAY_PAY_ANYONE : key.lists(target) ? LISTS_THE_TARGET : WOULD_BE_REFUSED);
        }
    }

    private void offer(Candidate key, int suitability) {
        int score = (key.uses + 1) * suitability;
        if (score > bestScore && !signed.ruledOut.contains(key)) {
            best = key;
            bestScore = score;
        }
    }

    private int firstTarget(TransactionView tx) {
        if (TransactionTypes.hasEntries(tx.type())) {
            entries.wrap(tx).next();
            return Candidate.fingerprint(entries.destination());
        }
        if (TransactionTypes.isContract(tx.type())) {
            return Candidate.fingerprint(ContractPayload.of(tx).targetKey());
        }
        return Candidate.ANY_TARGET;
    }
}
