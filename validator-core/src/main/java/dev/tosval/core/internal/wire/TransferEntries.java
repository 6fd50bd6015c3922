package dev.tosval.core.internal.wire;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.primitive.BigEndian;

/**
 * Walks the entries of the four transfer types.
 *
 * <pre>
 * | u16 n | n x (asset, destination, u64 amount unless UNO, u8 flag, u16 length, extra data, proofs if private) |
 * </pre>
 */
public final class TransferEntries {
    public static final int NO_EXTRA_DATA = -1;

    private static final int MAX_ENTRIES = 500;
    private static final int AMOUNT_OFFSET = 64;

    private final MutableBytes32 asset = new MutableBytes32();
    private final MutableBytes32 destination = new MutableBytes32();
    private byte[] bytes = new byte[0];
    private int type;
    private int left;
    private int next;
    private long amount;
    private int extraOffset;
    private int extraLength;
    private int proofOffset;

    /** Stands before the first entry. */
    public TransferEntries wrap(TransactionView tx) {
        bytes = tx.bytes();
        type = tx.type();
        left = BigEndian.getU16(bytes, tx.payloadOffset());
        next = tx.payloadOffset() + Short.BYTES;
        return this;
    }

    /** Moves to the next entry, or returns false after the last. */
    public boolean next() {
        if (left == 0) {
            return false;
        }
        left--;
        asset.set(bytes, next);
        destination.set(bytes, next + Bytes32.LENGTH);
        amount = type == TransactionTypes.UNO_TRANSFERS ? 0 : BigEndian.getLong(bytes, next + AMOUNT_OFFSET);
        int flag = next + fixedLength(type);
        extraLength = bytes[flag] == 0 ? NO_EXTRA_DATA : BigEndian.getU16(bytes, flag + 1);
        extraOffset = flag + 1 + Short.BYTES;
        proofOffset = bytes[flag] == 0 ? flag + 1 : extraOffset + extraLength;
        next = proofOffset + (proofPoints(type) + proofScalars(type)) * Bytes32.LENGTH;
        return true;
    }

    public Bytes32 asset() {
        return asset;
    }

    public Bytes32 destination() {
        return destination;
    }

    /** Returns the amount, or 0 for a UNO transfer, which hides it. */
    public long amount() {
        return amount;
    }

    public int extraDataOffset() {
        return extraOffset;
    }

    /** Returns the length of the extra data, or {@link #NO_EXTRA_DATA}. */
    public int extraDataLength() {
        return extraLength;
    }

    /** Returns where a private entry's commitment starts. Its handles and its proof follow. */
    public int proofOffset() {
        return proofOffset;
    }

    static void skip(int type, WireReader in) {
        int count = in.u16();
        in.require(count >= 1 && count <= MAX_ENTRIES, "there are not 1 to 500 transfer entries");
        for (int i = 0; i < count && in.isOk(); i++) {
            in.skip(fixedLength(type));
            if (in.bool()) {
                in.skipList(1);
            }
            if (type != TransactionTypes.TRANSFERS) {
                in.skip((long) proofPoints(type) * Bytes32.LENGTH);
                in.skipScalars(proofScalars(type));
            }
        }
    }

    private static int fixedLength(int type) {
        return type == TransactionTypes.UNO_TRANSFERS ? AMOUNT_OFFSET : AMOUNT_OFFSET + Long.BYTES;
    }

    /** Counts the commitment and the handles along with the proof's own points. */
    private static int proofPoints(int type) {
        return switch (type) {
            case TransactionTypes.UNO_TRANSFERS -> 6;
            case TransactionTypes.SHIELD_TRANSFERS -> 4;
            case TransactionTypes.UNSHIELD_TRANSFERS -> 5;
            default -> 0;
        };
    }

    private static int proofScalars(int type) {
        return switch (type) {
            case TransactionTypes.UNO_TRANSFERS, TransactionTypes.UNSHIELD_TRANSFERS -> 2;
            case TransactionTypes.SHIELD_TRANSFERS -> 1;
            default -> 0;
        };
    }
}
