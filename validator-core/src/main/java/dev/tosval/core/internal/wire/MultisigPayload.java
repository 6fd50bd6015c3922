package dev.tosval.core.internal.wire;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.primitive.BigEndian;

/**
 * Reads a MultiSig payload. A threshold of 0 ends it, and deletes the configuration.
 *
 * <pre>
 * | u8 threshold | u8 n | n keys |
 * </pre>
 */
public final class MultisigPayload {
    private static final int PARTICIPANTS_OFFSET = 2;

    private MultisigPayload() {}

    public static int threshold(TransactionView tx) {
        return BigEndian.getU8(tx.bytes(), tx.payloadOffset());
    }

    public static int participantCount(TransactionView tx) {
        return threshold(tx) == 0 ? 0 : BigEndian.getU8(tx.bytes(), tx.payloadOffset() + 1);
    }

    public static Bytes32 participant(TransactionView tx, int id, MutableBytes32 into) {
        return into.set(tx.bytes(), tx.payloadOffset() + PARTICIPANTS_OFFSET + id * Bytes32.LENGTH);
    }

    static void skip(WireReader in) {
        if (in.u8() == 0) {
            return;
        }
        int count = in.u8();
        in.require(count > 0, "a multisig has no participants");
        int first = in.position();
        if (in.skip((long) count * Bytes32.LENGTH)) {
            in.require(!Repeats.among(in.bytes(), first, count, Bytes32.LENGTH), "a multisig participant repeats");
        }
    }
}
