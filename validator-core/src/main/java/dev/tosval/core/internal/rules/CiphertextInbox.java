package dev.tosval.core.internal.rules;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.CiphertextRecord;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.proof.Ciphertext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The ciphertexts that a block has credited. They stay decoded, outside the overlay, so that a receiver costs one
 * decoding and one encoding in a block, however often it is paid.
 */
final class CiphertextInbox {
    private record Receipt(Bytes32 address, Ciphertext amount) {}

    private final List<Receipt> receipts = new ArrayList<>();
    private int sizeBeforeTransaction;

    void clear() {
        receipts.clear();
        sizeBeforeTransaction = 0;
    }

    void beginTransaction() {
        sizeBeforeTransaction = receipts.size();
    }

    void credit(Bytes32 address, Ciphertext amount) {
        receipts.add(new Receipt(address.copy(), amount));
    }

    void undoTransaction() {
        while (receipts.size() > sizeBeforeTransaction) {
            receipts.removeLast();
        }
    }

    void settle(Settlement settlement) {
        if (receipts.isEmpty()) {
            return;
        }
        Map<Bytes32, Ciphertext> sums = new LinkedHashMap<>();
        receipts.forEach(receipt -> sums.merge(receipt.address(), receipt.amount(), Ciphertext::plus));
        sums.forEach((address, sum) -> {
            settlement.createAccount(address);
            Row row = settlement.ledger().ciphertext(address);
            CiphertextRecord.write(
                    row, CiphertextRecord.ciphertext(row).plus(sum).toArray());
        });
    }
}
