package dev.tosval.core.internal.rules;

import static dev.tosval.core.internal.primitive.Unsigned.below;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransferEntries;

/** Transfers. The three privacy types share its list of entries, and so its checks. */
final class TransferRules implements PayloadRules {
    private static final int MAX_EXTRA_DATA = 128;
    private static final int MAX_TOTAL_EXTRA_DATA = 4096;
    private static final long MIN_SHIELD_AMOUNT = 100 * Ledger.UNITS_PER_TOS;

    private final TransferEntries entry = new TransferEntries();

    @Override
    public boolean check(Judgement j) {
        int totalExtraData = 0;
        entry.wrap(j.tx);
        for (int index = 0; entry.next(); index++) {
            if (!checkEntry(j, index)) {
                return false;
            }
            // The node counts the two bytes of the length along with the data.
            int extraData = entry.extraDataLength() == TransferEntries.NO_EXTRA_DATA
                    ? 0
                    : entry.extraDataLength() + Short.BYTES;
            if (extraData > MAX_EXTRA_DATA) {
                return j.outcome.reject(
                        Verdict.TRANSFER_EXTRA_DATA_SIZE,
                        "entry {} has {} bytes of extra data; the limit is {}",
                        index,
                        entry.extraDataLength(),
                        MAX_EXTRA_DATA - Short.BYTES);
            }
            totalExtraData += extraData;
        }
        return totalExtraData <= MAX_TOTAL_EXTRA_DATA
                || j.outcome.reject(
                        Verdict.TRANSACTION_EXTRA_DATA_SIZE,
                        "the extra data takes {} bytes in all; the limit is {}",
                        totalExtraData,
                        MAX_TOTAL_EXTRA_DATA);
    }

    private boolean checkEntry(Judgement j, int index) {
        int type = j.tx.type();
        if (type == TransactionTypes.TRANSFERS || type == TransactionTypes.UNO_TRANSFERS) {
            return !entry.destination().equals(j.tx.source())
                    || j.outcome.reject(Verdict.SENDER_IS_RECEIVER, "entry {} pays the source itself", index);
        }
        if (entry.amount() == 0) {
            return j.outcome.reject(Verdict.INVALID_TRANSFER_AMOUNT, "entry {} has the amount 0", index);
        }
        if (type == TransactionTypes.UNSHIELD_TRANSFERS) {
            return true;
        }
        if (below(entry.amount(), MIN_SHIELD_AMOUNT)) {
            return j.outcome.reject(
                    Verdict.SHIELD_AMOUNT_TOO_LOW,
                    "entry {} shields {}; the least is {}",
                    index,
                    entry.amount(),
                    MIN_SHIELD_AMOUNT);
        }
        return entry.asset().isZero()
                || j.outcome
                        .about(entry.asset())
                        .reject(Verdict.INVALID_SHIELD_ASSET, "entry {} shields {subject}, which is not TOS", index);
    }

    @Override
    public void listSpending(Judgement j, Spending spending) {
        int type = j.tx.type();
        for (entry.wrap(j.tx); entry.next(); ) {
            spending.addTarget(entry.destination());
            if (type == TransactionTypes.TRANSFERS || type == TransactionTypes.SHIELD_TRANSFERS) {
                spending.spend(entry.asset(), entry.amount());
            } else {
                spending.countOnly(entry.asset(), entry.amount());
            }
        }
    }

    @Override
    public boolean apply(Judgement j) {
        for (entry.wrap(j.tx); entry.next(); ) {
            if (!j.credit(entry.destination(), entry.asset(), entry.amount())) {
                return false;
            }
        }
        return true;
    }
}
