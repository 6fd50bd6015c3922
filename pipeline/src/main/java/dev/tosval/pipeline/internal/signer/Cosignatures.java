package dev.tosval.pipeline.internal.signer;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.internal.crypto.KeyCheck;
import dev.tosval.core.internal.crypto.SignatureBatch;
import dev.tosval.core.internal.wire.TransactionView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The checks of one transaction's multisig section, under the participants that its account was thought to have. */
final class Cosignatures {
    private final TransactionView tx;
    private final List<Bytes32> participants;
    private final @Nullable KeyCheck[] checks;
    private int firstInBatch;

    Cosignatures(TransactionView tx, List<Bytes32> participants) {
        this.tx = tx;
        this.participants = participants;
        checks = new KeyCheck[tx.cosignatureCount()];
    }

    void addTo(SignatureBatch batch, Blake3 blake3, MutableBytes32 scratch) {
        blake3.hash(tx.signingBytes(), tx.signingOffset(), tx.signingLength(), scratch);
        byte[] message = scratch.toArray();
        firstInBatch = batch.size();
        for (int entry = 0; entry < checks.length && isParticipant(entry); entry++) {
            batch.add(
                    participants.get(tx.cosignerId(entry)),
                    message,
                    0,
                    message.length,
                    tx.bytes(),
                    tx.cosignatureOffset(entry));
        }
    }

    void takeResults(SignatureBatch batch) {
        for (int entry = 0; entry < checks.length && isParticipant(entry); entry++) {
            checks[entry] = batch.result(firstInBatch + entry);
        }
    }

    /** Returns the check of one entry, or null if it was not made under this key. */
    @Nullable
    KeyCheck under(int entry, int cosignerId, Bytes32 key) {
        return checks[entry] != null && participants.get(cosignerId).equals(key) ? checks[entry] : null;
    }

    private boolean isParticipant(int entry) {
        return tx.cosignerId(entry) < participants.size();
    }
}
