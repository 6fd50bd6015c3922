package dev.tosval.pipeline.internal.signer;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.KeyCheck;
import dev.tosval.core.internal.crypto.SignatureKernel;
import dev.tosval.core.internal.wire.SessionKeyView;

/**
 * A key that may have signed. Threads share candidates without locks: whether a key is a point has only one answer to
 * race to, and a lost update of the use count only worsens a guess.
 */
final class Candidate {
    /** Stands for every target, in the fingerprints of a key that may pay anyone. */
    static final int ANY_TARGET = 0;

    private static final int[] UNSCOPED = {ANY_TARGET};

    /** A new key starts with some credit, since it was added to be used. */
    private static final int FIRST_USES = 16;

    final Bytes32 key;
    final long keyId;
    final boolean isSessionKey;
    final int[] targetFingerprints;

    /** One bit for each fingerprint, or none if unscoped. It settles most questions without reading the array. */
    private final long targetBits;

    int uses = FIRST_USES;
    private boolean knownPoint;
    private boolean knownNotPoint;

    private Candidate(Bytes32 key, long keyId, boolean isSessionKey, int[] targetFingerprints) {
        this.key = key.copy();
        this.keyId = keyId;
        this.isSessionKey = isSessionKey;
        this.targetFingerprints = targetFingerprints;
        long bits = 0;
        for (int fingerprint : targetFingerprints) {
            bits |= fingerprint == ANY_TARGET ? 0 : bit(fingerprint);
        }
        targetBits = bits;
    }

    static Candidate ownerOrController(Bytes32 key) {
        return new Candidate(key, 0, false, UNSCOPED);
    }

    static Candidate sessionKey(SessionKeyView key, MutableBytes32 scratch) {
        int[] fingerprints = key.targetCount() == 0 ? UNSCOPED : new int[key.targetCount()];
        for (int i = 0; i < key.targetCount(); i++) {
            fingerprints[i] = fingerprint(key.target(i, scratch));
        }
        return new Candidate(key.publicKey(), key.keyId(), true, fingerprints);
    }

    static int fingerprint(Bytes32 target) {
        return target.hashCode() | 1;
    }

    boolean isScoped() {
        return targetBits != 0;
    }

    private static long bit(int fingerprint) {
        return 1L << (fingerprint >>> 26);
    }

    boolean lists(int fingerprint) {
        if ((targetBits & bit(fingerprint)) == 0) {
            return false;
        }
        for (int listed : targetFingerprints) {
            if (listed == fingerprint) {
                return true;
            }
        }
        return false;
    }

    /** Notes what a verification showed about the key itself. */
    void learn(KeyCheck check) {
        if (check == KeyCheck.NOT_A_POINT) {
            knownNotPoint = true;
        } else if (!knownPoint) { // a needless write would take the cache line from the other cores
            knownPoint = true;
        }
    }

    /** Returns the check under this key of a signature that verifies under {@code signer}. */
    KeyCheck checkGiven(Bytes32 signer, SignatureKernel kernel) {
        return key.equals(signer) ? KeyCheck.VALID : isPoint(kernel) ? KeyCheck.INVALID : KeyCheck.NOT_A_POINT;
    }

    boolean isPoint(SignatureKernel kernel) {
        boolean seenAsPoint = knownPoint; // read once: a second racy read could see an older value
        if (seenAsPoint || knownNotPoint) {
            return seenAsPoint;
        }
        boolean point = kernel.isPoint(key);
        learn(point ? KeyCheck.INVALID : KeyCheck.NOT_A_POINT);
        return point;
    }
}
