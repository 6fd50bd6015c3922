package dev.tosval.core.internal.rules;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.KeyCheck;
import dev.tosval.core.internal.ledger.KeyDirectory;
import dev.tosval.core.internal.overlay.Row;

/**
 * Answers the rules' questions about one transaction's signatures. The answers depend on bytes alone, never on state, so
 * they may have been worked out earlier, on another thread.
 */
public interface Signatures {
    /** No key of the directory signed, and all are points. */
    int NO_SIGNER = -1;

    /** No key of the directory signed, and one at least is not a point. */
    int NO_SIGNER_AND_BAD_KEY = -2;

    /** Checks the main signature under the source or its controller. */
    KeyCheck check(Bytes32 key);

    /** Returns the id under which the signer is probably stored, which spares reading the directory. Any value will do. */
    long likelyKeyId();

    /** Returns true only if the main signature is already known to verify under this key. */
    boolean isKnownSigner(Bytes32 key);

    /** Returns the index in a {@link KeyDirectory} of the key that signed, or one of the two constants. */
    int findSigner(Row directory);

    /** Checks one entry of the multisig section under a participant's key. */
    KeyCheck checkCosignature(int entry, Bytes32 key);
}
