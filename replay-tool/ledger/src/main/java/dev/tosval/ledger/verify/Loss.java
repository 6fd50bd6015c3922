package dev.tosval.ledger.verify;

import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.bytes.Bytes32;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Something that the node did and the sound rules would not. The replay did the same, so it is no difference.
 *
 * @param asset zero for TOS
 * @param transaction the one that caused it, unless the block's end did
 */
public record Loss(
        long topoheight,
        Kind kind,
        Bytes32 address,
        Bytes32 asset,
        long amount,
        @Nullable Bytes32 transaction,
        String reason) {

    /** Gives a loss that has no reason yet that of its transaction's failure. */
    Loss because(TransactionResult failure) {
        return reason.isEmpty()
                ? new Loss(topoheight, kind, address, asset, amount, transaction, Values.refusal(failure))
                : this;
    }

    /** The kinds of loss. */
    public enum Kind {
        /** Taken from an account and given to nobody. */
        LOST_FUNDS(Totals.Of.LOST_TOS),
        /** Given to the miner and taken from nobody. */
        UNPAID_FEE(Totals.Of.UNPAID_TOS),
        /** Taken out of the wrong freeze record. */
        LOWERED_RECORD(Totals.Of.LOWERED_TOS);

        final Totals.Of total;

        Kind(Totals.Of total) {
            this.total = total;
        }

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
