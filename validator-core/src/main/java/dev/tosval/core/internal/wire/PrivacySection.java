package dev.tosval.core.internal.wire;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.primitive.BigEndian;

/**
 * The unsigned part of a privacy transaction. Only its shape is checked here.
 *
 * <pre>
 * | u8 c | c x (commitment, 3 points, 3 scalars, asset) | u16 length | 4 points, 3 scalars, 2k points, 2 scalars |
 * </pre>
 */
public final class PrivacySection {
    private static final int POINT = Bytes32.LENGTH;
    private static final int MIN_RANGE_PROOF_LENGTH = 288;
    private static final int MAX_ROUNDS = 31;
    private static final int COMMITMENT_LENGTH = 8 * Bytes32.LENGTH;

    private PrivacySection() {}

    public static int commitmentCount(TransactionView tx) {
        return BigEndian.getU8(tx.bytes(), tx.privacyOffset());
    }

    /** Counts the source commitments for one asset. */
    public static int commitmentsFor(TransactionView tx, Bytes32 asset) {
        int count = 0;
        for (int i = 1; i <= commitmentCount(tx); i++) {
            int end = tx.privacyOffset() + 1 + i * COMMITMENT_LENGTH;
            count += asset.matches(tx.bytes(), end - Bytes32.LENGTH) ? 1 : 0;
        }
        return count;
    }

    static void skip(int type, WireReader in) {
        int commitments = in.u8();
        for (int i = 0; i < commitments && in.isOk(); i++) {
            in.skip(4 * POINT);
            in.skipScalars(3);
            in.skip(Bytes32.LENGTH);
        }
        if (type == TransactionTypes.UNO_TRANSFERS
                || (type == TransactionTypes.UNSHIELD_TRANSFERS && commitments > 0)) {
            skipRangeProof(in);
        }
    }

    private static void skipRangeProof(WireReader in) {
        int roundBytes = in.u16() - MIN_RANGE_PROOF_LENGTH;
        if (roundBytes < 0 || roundBytes % (2 * POINT) != 0 || roundBytes > MAX_ROUNDS * 2 * POINT) {
            in.fail("a range proof has an impossible length");
            return;
        }
        in.skip(4 * POINT);
        in.skipScalars(3);
        in.skip(roundBytes);
        in.skipScalars(2);
    }
}
