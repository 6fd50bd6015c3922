package dev.tosval.core.block;

import dev.tosval.core.bytes.Bytes32;
import org.jspecify.annotations.Nullable;

/** The verdict on one transaction. One that a listener is given is reused after the call: {@link #copy()} to keep it. */
public interface TransactionResult {
    /** Returns the verdict. */
    Verdict verdict();

    /** Returns the error code. It is the verdict's own, but for a nonce that is too high. */
    int code();

    /** Returns the transaction's hash, or null if it does not decode. */
    @Nullable
    Bytes32 hash();

    /** Returns who signed, or null if the checks stopped before a signer was found. */
    @Nullable
    SignerRole signer();

    /** Returns the session key's id if one signed, and otherwise 0. */
    long keyId();

    /** Returns the account that paid the fee, or null unless accepted. */
    @Nullable
    Bytes32 feePayer();

    /** Returns the reason for a rejection in words, with its values; empty if accepted. This allocates. */
    String reason();

    /** Returns a result that never changes. */
    TransactionResult copy();

    /** Returns whether the verdict is {@link Verdict#ACCEPTED}. */
    default boolean isAccepted() {
        return verdict() == Verdict.ACCEPTED;
    }

    /**
     * Returns whether it passed the node rules' verification and then failed. It stays in the block, in either mode, and
     * what it had changed by then is not undone. Never true under the sound rules.
     */
    default boolean failedInExecution() {
        return false;
    }
}
