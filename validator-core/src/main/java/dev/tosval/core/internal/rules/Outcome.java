package dev.tosval.core.internal.rules;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.wire.TransactionView;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on one transaction, filled by the rules and then reused. A rejection keeps a sentence and its values
 * apart, so that it costs no allocation until somebody asks for the reason. In the sentence each {@code {}} stands for
 * the next number and {@code {subject}} for a key, hash or text.
 */
public final class Outcome implements TransactionResult {
    private static final int MAX_NUMBERS = 4;

    private final MutableBytes32 hash = new MutableBytes32();
    private final MutableBytes32 feePayer = new MutableBytes32();
    private Verdict verdict = Verdict.ACCEPTED;
    private int code;
    private boolean decoded;
    private @Nullable SignerRole signer;
    private long keyId;

    // Meaningful only after a rejection.
    private Step failedStep = Step.DECODING;
    private String sentence = "";
    private final long[] numbers = new long[MAX_NUMBERS];
    private final MutableBytes32 subjectKey = new MutableBytes32();
    private @Nullable String subjectText;

    void start(TransactionView tx) {
        hash.set(tx.hash());
        decoded = tx.isDecoded();
        verdict = Verdict.ACCEPTED;
        code = 0;
        signer = null;
        keyId = 0;
    }

    void signedBy(@Nullable SignerRole role, long sessionKeyId) {
        signer = role;
        keyId = sessionKeyId;
    }

    void paidBy(Bytes32 payer) {
        feePayer.set(payer);
    }

    void failedAt(Step step) {
        failedStep = step;
    }

    void overrideCode(int newCode) {
        code = newCode;
    }

    /** Names the key or hash that the next rejection's sentence speaks of. */
    public Outcome about(Bytes32 subject) {
        subjectKey.set(subject);
        subjectText = null;
        return this;
    }

    public Outcome about(String subject) {
        subjectText = subject;
        return this;
    }

    /** Records a rejection and returns false, for a guard to return in turn. */
    public boolean reject(Verdict rejection, String reason) {
        return reject(rejection, reason, 0, 0, 0, 0);
    }

    public boolean reject(Verdict rejection, String reason, long first) {
        return reject(rejection, reason, first, 0, 0, 0);
    }

    public boolean reject(Verdict rejection, String reason, long first, long second) {
        return reject(rejection, reason, first, second, 0, 0);
    }

    public boolean reject(Verdict rejection, String reason, long first, long second, long third) {
        return reject(rejection, reason, first, second, third, 0);
    }

    public boolean reject(Verdict rejection, String reason, long first, long second, long third, long fourth) {
        verdict = rejection;
        code = rejection.code();
        sentence = reason;
        numbers[0] = first;
        numbers[1] = second;
        numbers[2] = third;
        numbers[3] = fourth;
        return false;
    }

    /** Returns the check that rejected the transaction, or null if it was accepted. */
    public @Nullable Step failedStep() {
        return isAccepted() ? null : failedStep;
    }

    /** Returns one of the numbers in the rejection's sentence, or 0 if it has fewer. */
    public long number(int index) {
        return numbers[index];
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
        if (isAccepted()) {
            return "";
        }
        StringBuilder text = new StringBuilder(sentence);
        for (int i = 0, at = text.indexOf("{}"); at >= 0; at = text.indexOf("{}")) {
            text.replace(at, at + 2, Long.toUnsignedString(numbers[i++]));
        }
        return text.toString().replace("{subject}", subjectText == null ? subjectKey.toString() : subjectText);
    }

    @Override
    public Outcome copy() {
        Outcome copy = new Outcome();
        copy.hash.set(hash);
        copy.decoded = decoded;
        copy.signedBy(signer, keyId);
        copy.paidBy(feePayer);
        copy.about(subjectKey).subjectText = subjectText;
        copy.reject(verdict, sentence, numbers[0], numbers[1], numbers[2], numbers[3]);
        copy.code = code;
        copy.failedStep = failedStep;
        return copy;
    }

    @Override
    public String toString() {
        return isAccepted() ? verdict.label() : verdict.label() + ": " + reason();
    }
}
