package dev.tosval.core.internal.wire;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.BatchHasher;
import dev.tosval.core.internal.primitive.BigEndian;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One transaction, read in place from bytes that a {@link TransactionDecoder} has checked. Views are reused; unless
 * {@link #isDecoded()}, only the fault and the hash mean anything.
 *
 * <pre>
 * | u8 version | u8 chain id | source | u8 type | payload | u64 fee | u8 fee type | u64 nonce | privacy section |
 * | reference hash | u64 reference topoheight | u8 flag | u8 n | n x (u8 id, signature) | signature |
 * </pre>
 */
public final class TransactionView {
    public static final int SIGNATURE_LENGTH = 64;
    public static final int MAX_SIZE = 1 << 20;

    static final int SOURCE_OFFSET = 2;
    static final int PAYLOAD_OFFSET = 35;
    static final int FEE_FIELDS_LENGTH = 17;
    static final int REFERENCE_LENGTH = 40;
    static final int NO_MULTISIG = -1;

    private static final int COSIGNATURE_LENGTH = 1 + SIGNATURE_LENGTH;
    private static final byte[] EMPTY = {};

    // Filled by the decoder.
    byte[] bytes = EMPTY;
    int offset;
    int end;
    int type;
    int payloadEnd;
    int referenceOffset;
    int cosignatureCount;
    final MutableBytes32 source = new MutableBytes32();
    byte @Nullable [] joinedSigningBytes;
    boolean unstable;

    @Nullable
    String fault;

    int faultOffset;

    // Filled by whoever hashes, which may be another thread.
    private final MutableBytes32 hash = new MutableBytes32();

    /** Reads the source and returns the type of bytes that nobody has checked, or returns -1 if they are too short. */
    public static int peek(byte[] bytes, int offset, int length, MutableBytes32 source) {
        if (length < PAYLOAD_OFFSET) {
            return -1;
        }
        source.set(bytes, offset + SOURCE_OFFSET);
        return BigEndian.getU8(bytes, offset + PAYLOAD_OFFSET - 1);
    }

    public boolean isDecoded() {
        return fault == null;
    }

    /** Returns why the bytes do not decode. */
    public String fault() {
        return fault == null ? "" : fault;
    }

    /** Returns how far into the bytes decoding had come. */
    public int faultOffset() {
        return faultOffset;
    }

    /** Returns the array with the canonical encoding. For a few contract payloads that is not the one received. */
    public byte[] bytes() {
        return bytes;
    }

    public int offset() {
        return offset;
    }

    public int length() {
        return end - offset;
    }

    public byte[] toArray() {
        return Arrays.copyOfRange(bytes, offset, end);
    }

    /** Returns the size that limits and fees go by. The node counts a multisig deletion one byte too long. */
    public int size() {
        boolean deletesMultisig = type == TransactionTypes.MULTISIG && bytes[payloadOffset()] == 0;
        return length() + (deletesMultisig ? 1 : 0);
    }

    public int chainId() {
        return BigEndian.getU8(bytes, offset + 1);
    }

    public Bytes32 source() {
        return source;
    }

    public int type() {
        return type;
    }

    public int payloadOffset() {
        return offset + PAYLOAD_OFFSET;
    }

    public int payloadLength() {
        return payloadEnd - payloadOffset();
    }

    /** Points a reader at the payload. */
    public WireReader payload(WireReader reader) {
        return reader.wrap(bytes, payloadOffset(), payloadLength());
    }

    public long fee() {
        return BigEndian.getLong(bytes, payloadEnd);
    }

    public int feeType() {
        return BigEndian.getU8(bytes, payloadEnd + Long.BYTES);
    }

    public long nonce() {
        return BigEndian.getLong(bytes, payloadEnd + Long.BYTES + 1);
    }

    /** Returns where a privacy transaction's section starts, with its count of source commitments. */
    public int privacyOffset() {
        return payloadEnd + FEE_FIELDS_LENGTH;
    }

    public Bytes32 referenceHash() {
        return Bytes32.read(bytes, referenceOffset);
    }

    public long referenceTopoheight() {
        return BigEndian.getLong(bytes, referenceOffset + Bytes32.LENGTH);
    }

    public long minimumFee() {
        int transfers = type == TransactionTypes.TRANSFERS ? BigEndian.getU16(bytes, payloadOffset()) : 0;
        return Fees.minimum(size(), transfers, cosignatureCount());
    }

    /** Returns whether there is a multisig section, even an empty one. */
    public boolean hasMultisigSection() {
        return cosignatureCount != NO_MULTISIG;
    }

    public int cosignatureCount() {
        return Math.max(cosignatureCount, 0);
    }

    public int cosignerId(int entry) {
        return BigEndian.getU8(bytes, cosignatureOffset(entry) - 1);
    }

    public int cosignatureOffset(int entry) {
        return signatureOffset() - (cosignatureCount - entry) * COSIGNATURE_LENGTH + 1;
    }

    public int signatureOffset() {
        return end - SIGNATURE_LENGTH;
    }

    /** Returns the array with the signed message, which leaves out the privacy section. */
    public byte[] signingBytes() {
        return joinedSigningBytes == null ? bytes : joinedSigningBytes;
    }

    public int signingOffset() {
        return joinedSigningBytes == null ? offset : 0;
    }

    public int signingLength() {
        return payloadEnd - offset + FEE_FIELDS_LENGTH + REFERENCE_LENGTH;
    }

    /** Returns whether the node re-encodes this differently each time, so that it has no one hash or signed message. */
    public boolean isUnstable() {
        return unstable;
    }

    /** Has the hasher set {@link #hash()}, by its next flush. */
    public void hashWith(BatchHasher hasher) {
        hasher.add(bytes, offset, length(), hash);
    }

    /** Returns the transaction hash, or the BLAKE3 of bytes that do not decode. */
    public Bytes32 hash() {
        return hash;
    }
}
