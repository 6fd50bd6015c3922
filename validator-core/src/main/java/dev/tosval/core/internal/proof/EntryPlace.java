package dev.tosval.core.internal.proof;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.TransferEntries;
import java.util.ArrayList;
import java.util.List;

/** An entry's number and public amount, and the offsets of its destination and its commitment in the transaction. */
record EntryPlace(int index, long amount, int destination, int commitment) {
    static List<EntryPlace> allOf(TransactionView tx) {
        List<EntryPlace> places = new ArrayList<>();
        for (TransferEntries entry = new TransferEntries().wrap(tx); entry.next(); ) {
            int flag = entry.extraDataOffset() - Short.BYTES - 1;
            int amountLength = tx.type() == TransactionTypes.UNO_TRANSFERS ? 0 : Long.BYTES;
            int destination = flag - amountLength - Bytes32.LENGTH;
            places.add(new EntryPlace(
                    places.size(), entry.amount(), destination - tx.offset(), entry.proofOffset() - tx.offset()));
        }
        return places;
    }
}
