package dev.tosval.core.internal.ledger;

import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.proof.Ciphertext;
import dev.tosval.core.state.EncryptedBalance;

/**
 * A record of {@link Tables#CIPHERTEXTS}. An account whose encrypted balance is zero has none.
 *
 * <pre>
 * | commitment | handle |
 * </pre>
 */
public final class CiphertextRecord {
    private CiphertextRecord() {}

    public static EncryptedBalance read(Row row) {
        return row.exists() ? EncryptedBalance.read(row.bytes(), 0) : EncryptedBalance.ZERO;
    }

    public static void write(Row row, byte[] ciphertext) {
        if (EncryptedBalance.read(ciphertext, 0).isZero()) {
            row.delete();
        } else {
            row.set(ciphertext);
        }
    }

    /** Returns the record in the form that can be added. */
    public static Ciphertext ciphertext(Row row) {
        return row.exists() ? Ciphertext.read(row.bytes(), 0) : Ciphertext.ZERO;
    }

    public static boolean isPoints(EncryptedBalance balance) {
        return Ciphertext.read(balance.toArray(), 0).isValid();
    }
}
