package dev.tosval.core.escrow.state;

import dev.tosval.core.bytes.Bytes32;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;

/**
 * Who would decide a dispute. It is checked and kept, but no operation here asks the arbiters.
 *
 * @param mode how they decide
 * @param arbiters at most 1,024 keys
 * @param threshold how many must agree, up to 255
 * @param feeAmount what they would be paid
 * @param allowAppeal whether their verdict could be appealed
 */
public record Arbitration(
        Mode mode, List<Bytes32> arbiters, OptionalInt threshold, long feeAmount, boolean allowAppeal) {
    /** How arbiters decide. */
    public enum Mode {
        /** Decodes, and the rules reject it. */
        NONE(0),
        /** Exactly one arbiter. */
        SINGLE(1),
        /** A threshold of the arbiters. */
        COMMITTEE(2),
        /** A threshold of a DAO's members. */
        DAO_GOVERNANCE(3);

        private final int code;

        Mode(int code) {
            this.code = code;
        }

        /** Returns the number on the wire. */
        public int code() {
            return code;
        }

        /** Returns the name that state files use. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Copies the keys. */
    public Arbitration {
        arbiters = arbiters.stream().map(Bytes32::copy).toList();
    }

    /** Names one arbiter, with no fee and no appeal. */
    public static Arbitration single(Bytes32 arbiter) {
        return new Arbitration(Mode.SINGLE, List.of(arbiter), OptionalInt.empty(), 0, false);
    }
}
