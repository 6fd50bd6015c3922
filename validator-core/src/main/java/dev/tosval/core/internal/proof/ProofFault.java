package dev.tosval.core.internal.proof;

/** Names the proof that failed. The index counts entries or source commitments from 0, where the kind has one. */
public record ProofFault(Kind kind, int index) {
    /** What went wrong. */
    public enum Kind {
        SHIELD_POINT("the destination, commitment or handle of entry {} is not a point"),
        SHIELD("the shield proof of entry {} does not hold"),
        POINT("the destination, commitment or a handle of entry {} is not a point"),
        VALIDITY("the validity proof of entry {} does not hold"),
        EQUALITY("the equality proof of source commitment {} does not hold for the source's current ciphertext"),
        RANGE_LENGTH("the range proof has the wrong length for its commitments"),
        RANGE("the range proof does not hold"),
        COMMITMENTS("there are not one or two source commitments, with one for UNO"),
        SOURCE("the source's key or ciphertext is not made of points"),
        /** For a caller that puts the check off. No verifier gives it. */
        UNCHECKED("the proofs have not been checked");

        private final String sentence;

        Kind(String sentence) {
            this.sentence = sentence;
        }
    }

    /** Returns whether the verdict is InvalidFormat rather than Proof. */
    public boolean isFormat() {
        return kind == Kind.SHIELD_POINT;
    }

    public String sentence() {
        return kind.sentence.replace("{}", Integer.toString(index));
    }
}
