package dev.tosval.core.internal.rules;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.internal.crypto.KeyCheck;
import dev.tosval.core.internal.crypto.SignatureKernel;
import dev.tosval.core.internal.ledger.KeyDirectory;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.wire.TransactionView;

/** Verifies on the spot, key after key in the node's order. The plain twin of the pipeline's guessing. */
public final class DirectSignatures implements Signatures {
    private final SignatureKernel kernel;
    private final MutableBytes32 key = new MutableBytes32();
    private final byte[] cosignedMessage = new byte[Bytes32.LENGTH];
    private final Blake3 blake3 = new Blake3();
    private TransactionView tx = new TransactionView();

    public DirectSignatures(SignatureKernel kernel) {
        this.kernel = kernel;
    }

    public DirectSignatures of(TransactionView transaction) {
        tx = transaction;
        return this;
    }

    @Override
    public KeyCheck check(Bytes32 candidate) {
        return kernel.verify(
                candidate, tx.signingBytes(), tx.signingOffset(), tx.signingLength(), tx.bytes(), tx.signatureOffset());
    }

    @Override
    public long likelyKeyId() {
        return 0;
    }

    @Override
    public boolean isKnownSigner(Bytes32 candidate) {
        return false;
    }

    @Override
    public int findSigner(Row directory) {
        int otherwise = NO_SIGNER;
        for (int index = 0; index < KeyDirectory.size(directory); index++) {
            KeyCheck check = check(KeyDirectory.publicKey(directory, index, key));
            if (check == KeyCheck.VALID) {
                return index;
            }
            if (check == KeyCheck.NOT_A_POINT) {
                otherwise = NO_SIGNER_AND_BAD_KEY;
            }
        }
        return otherwise;
    }

    @Override
    public KeyCheck checkCosignature(int entry, Bytes32 participant) {
        blake3.hash(tx.signingBytes(), tx.signingOffset(), tx.signingLength(), key);
        key.writeTo(cosignedMessage, 0);
        return kernel.verify(participant, cosignedMessage, 0, Bytes32.LENGTH, tx.bytes(), tx.cosignatureOffset(entry));
    }
}
