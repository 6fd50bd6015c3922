package dev.tosval.pipeline.internal.signer;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.KeyCheck;
import dev.tosval.core.internal.crypto.SignatureBatch;
import dev.tosval.core.internal.crypto.SignatureKernel;
import dev.tosval.core.internal.ledger.KeyDirectory;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.rules.DirectSignatures;
import dev.tosval.core.internal.rules.Signatures;
import java.util.concurrent.atomic.LongAdder;
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Answers the rules from the facts that a search left. Where they do not cover a key that the account has now, it
 * verifies that key on the spot, which is slow and should be rare. One thread owns it.
 */
public final class KnownSignatures implements Signatures {
    private final SignatureKernel kernel;
    private final LongAdder verifications;
    private final DirectSignatures direct;
    private final SignatureBatch missing = new SignatureBatch();
    private final IntArrayList missingIndexes = new IntArrayList();
    private final MutableBytes32 key = new MutableBytes32();
    private Signed signed = new Signed();
    private boolean fellBack;

    public KnownSignatures(SignatureKernel kernel, LongAdder verifications) {
        this.kernel = kernel;
        this.verifications = verifications;
        direct = new DirectSignatures(kernel);
    }

    public KnownSignatures of(Signed transaction) {
        signed = transaction;
        fellBack = false;
        return this;
    }

    /** Returns whether the facts fell short for this transaction, which means that its account's ring is stale. */
    public boolean fellBack() {
        return fellBack;
    }

    @Override
    public KeyCheck check(Bytes32 candidate) {
        if (signed.underSource != null && candidate.equals(signed.tx.source())) {
            return signed.underSource;
        }
        if (signed.underController != null && candidate.equals(signed.controller)) {
            return signed.underController;
        }
        if (isKnownSigner(candidate)) {
            return KeyCheck.VALID;
        }
        KeyCheck known = knownNotToSign(candidate, ownerOrController(candidate));
        return known != null ? known : fallBack(1).check(candidate);
    }

    @Override
    public long likelyKeyId() {
        return signed.delegateSigned ? signed.delegateKeyId : 0;
    }

    @Override
    public boolean isKnownSigner(Bytes32 candidate) {
        return signed.delegateSigned && signed.delegate.equals(candidate);
    }

    @Override
    public int findSigner(Row directory) {
        int known = signed.delegateSigned ? KeyDirectory.indexOf(directory, signed.delegate) : KeyDirectory.NOT_FOUND;
        if (known != KeyDirectory.NOT_FOUND) {
            return known;
        }
        boolean badKey = false;
        missing.clear();
        missingIndexes.clear();
        for (int index = 0; index < KeyDirectory.size(directory); index++) {
            KeyDirectory.publicKey(directory, index, key);
            KeyCheck check = knownNotToSign(key, sessionKey(KeyDirectory.keyId(directory, index), index, key));
            badKey |= check == KeyCheck.NOT_A_POINT;
            if (check == null) {
                signed.addTo(missing, key);
                missingIndexes.addInt(index);
            }
        }
        if (missing.size() > 0) {
            fallBack(missing.size());
            int found = kernel.scan(missing);
            if (found >= 0) {
                return missingIndexes.getInt(found);
            }
            for (int i = 0; i < missing.size(); i++) {
                badKey |= missing.result(i) == KeyCheck.NOT_A_POINT;
            }
        }
        return badKey ? NO_SIGNER_AND_BAD_KEY : NO_SIGNER;
    }

    @Override
    public KeyCheck checkCosignature(int entry, Bytes32 participant) {
        Cosignatures cosignatures = signed.cosignatures;
        KeyCheck known =
                cosignatures == null ? null : cosignatures.under(entry, signed.tx.cosignerId(entry), participant);
        return known != null ? known : fallBack(1).checkCosignature(entry, participant);
    }

    /**
     * Returns the check of a key that is not the known signer, or null if it has to be made. {@code inRing} is the same key
     * in the transaction's ring, if it is there.
     */
    private @Nullable KeyCheck knownNotToSign(Bytes32 candidate, @Nullable Candidate inRing) {
        if (inRing != null && (signed.isSignerKnown() || signed.ringRuledOut)) {
            return notSigner(inRing.isPoint(kernel));
        }
        for (int i = 0; i < signed.ruledOut.size(); i++) {
            if (signed.ruledOut.get(i).key.equals(candidate)) {
                return notSigner(signed.ruledOut.get(i).isPoint(kernel));
            }
        }
        return signed.isSignerKnown() ? notSigner(kernel.isPoint(candidate)) : null;
    }

    private @Nullable Candidate ownerOrController(Bytes32 candidate) {
        KeyRing ring = signed.ring;
        if (ring == null) {
            return null;
        }
        return ring.owner.key.equals(candidate) ? ring.owner : ifSame(ring.controller, candidate);
    }

    private @Nullable Candidate sessionKey(long keyId, int index, Bytes32 candidate) {
        return signed.ring == null ? null : ifSame(KeyRing.find(signed.ring.sessionKeys, keyId, index), candidate);
    }

    private static @Nullable Candidate ifSame(@Nullable Candidate known, Bytes32 candidate) {
        return known != null && known.key.equals(candidate) ? known : null;
    }

    private static KeyCheck notSigner(boolean isPoint) {
        return isPoint ? KeyCheck.INVALID : KeyCheck.NOT_A_POINT;
    }

    private DirectSignatures fallBack(int keys) {
        fellBack = true;
        verifications.add(keys);
        return direct.of(signed.tx);
    }
}
