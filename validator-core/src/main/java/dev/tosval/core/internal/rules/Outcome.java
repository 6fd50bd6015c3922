package dev.tosval.core.internal.rules;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.wire.TransactionView;
import org.jspecify.annotations.Nullable;

/** The verdict on one transaction, filled by the rules and then reused. {@link Rejection} says how a reason is written. */
public final class Outcome implements TransactionResult {
    private final MutableBytes32 hash = new MutableBytes32();
    private final MutableBytes32 feePayer = new MutableBytes32();
    private Verdict verdict = Verdict.ACCEPTED;
    private int code;
    private boolean decoded;
    private boolean failedInExecution;
    private @Nullable SignerRole signer;
    private long keyId;

    /** Made on first use, so that a block of accepted transactions takes half the cache. */
    private @Nullable Rejection rejection;

    public void start(TransactionView tx) {
        hash.set(tx.hash());
        decoded = tx.isDecoded();
        verdict = Verdict.ACCEPTED;
        code = 0;
        failedInExecution = false;
        signer = null;
        keyId = 0;
    }

    public void signedBy(@Nullable SignerRole role, long sessionKeyId) {
        signer = role;
        keyId = sessionKeyId;
    }

    public void paidBy(Bytes32 payer) {
        feePayer.set(payer);
    }

    void failedAt(Step step) {
        rejection().step = step;
    }

    /** Notes that the rejected transaction stays in its block, with what it has changed. */
    public void failInExecution() {
        failedInExecution = true;
    }

    void overrideCode(int newCode) {
        code = newCode;
    }

    /** Names the key or hash that the next rejection's sentence speaks of. */
    public Outcome about(Bytes32 subject) {
        rejection().subjectKey.set(subject);
        rejection().subjectText = null;
        return this;
    }

    public Outcome aboutAsset(Bytes32 asset) {
        return asset.isZero() ? about("TOS") : about(asset);
    }

    public Outcome about(String subject) {
        rejection().subjectText = subject;
        return this;
    }

    /** Records a rejection and returns false, for a guard to return in turn. */
    public boolean reject(Verdict found, String reason) {
        return reject(found, reason, 0, 0, 0, 0);
    }

    public boolean reject(Verdict found, String reason, long first) {
        return reject(found, reason, first, 0, 0, 0);
    }

    public boolean reject(Verdict found, String reason, long first, long second) {
        return reject(found, reason, first, second, 0, 0);
    }

    public boolean reject(Verdict found, String reason, long first, long second, long third) {
        return reject(found, reason, first, second, third, 0);
    }

    public boolean reject(Verdict found, String reason, long first, long second, long third, long fourth) {
        verdict = found;
        code = found.code();
        rejection().sentence = reason;
        long[] numbers = rejection().numbers;
        numbers[0] = first;
        numbers[1] = second;
        numbers[2] = third;
        numbers[3] = fourth;
        return false;
    }

    /** Returns the check that rejected the transaction, or null if it was accepted. */
    public @Nullable Step failedStep() {
        return isAccepted() ? null : rejection().step;
    }

    /** Returns one of the numbers in the rejection's sentence, or 0 if it has fewer. */
    public long number(int index) {
        return rejection().numbers[index];
    }

    /** Returns the hash, or the BLAKE3 of bytes that do not decode. */
    public Bytes32 inputHash() {
        return hash;
    }

    @Override
    public Verdict verdict() {
        return verdict;
    }

    @Override
    public int code() {
        return code;
    }

    @Override
    public @Nullable Bytes32 hash() {
        return decoded ? hash : null;
    }

    @Override
    public @Nullable SignerRole signer() {
        return signer;
    }

    @Override
    public long keyId() {
        return keyId;
    }

    @Override
    public @Nullable Bytes32 feePayer() {
        return isAccepted() ? feePayer : null;
    }

    @Override
    public String reason() {
        return isAccepted() ? "" : rejection().inWords();
    }

    @Override
    public boolean failedInExecution() {
        return failedInExecution;
    }

    @Override
    public Outcome copy() {
        Outcome copy = new Outcome();
        copy.hash.set(hash);
        copy.decoded = decoded;
        copy.signedBy(signer, keyId);
        copy.paidBy(feePayer);
        copy.verdict = verdict;
        copy.code = code;
        copy.failedInExecution = failedInExecution;
        if (!isAccepted()) {
            copy.rejection().set(rejection());
        }
        return copy;
    }

    private Rejection rejection() {
        if (rejection == null) {
            rejection = new Rejection();
        }
        return rejection;
    }

    @Override
    public String toString() {
        return isAccepted() ? verdict.label() : verdict.label() + ": " + reason();
    }
}
