package dev.tosval.offheap.internal.journal;

import dev.tosval.core.internal.primitive.BigEndian;
import java.util.zip.CRC32C;

/**
 * What precedes each payload in a journal. One thread reuses an instance.
 *
 * <pre>
 * | u8 kind | i32 payload length | u32 CRC-32C of the payload | u32 CRC-32C of these 9 bytes, the salt and the position |
 * </pre>
 */
final class FrameHeader {
    static final int LENGTH = 13;

    /** Records of a starting state or a snapshot. */
    static final byte LOAD = 1;

    /** New values of records that commits and undos wrote. */
    static final byte CHANGES = 2;

    /** The records that would undo a commit; they go on top of the undo stack. */
    static final byte PUSH_UNDO = 3;

    /** The top of the undo stack was used. No payload. */
    static final byte POP_UNDO = 4;

    /** The frames so far count, and the undo stack keeps as many entries as the i32 payload says. */
    static final byte SYNC = 5;

    private static final int LENGTH_OFFSET = 1;
    private static final int PAYLOAD_CHECKSUM_OFFSET = 5;
    private static final int CHECKSUM_OFFSET = 9;

    final byte[] bytes = new byte[LENGTH];
    private final byte[] covered = new byte[CHECKSUM_OFFSET + 2 * Long.BYTES];
    private final CRC32C crc = new CRC32C();

    void set(byte kind, byte[] payload, int offset, int length, long salt, long position) {
        bytes[0] = kind;
        BigEndian.putInt(bytes, LENGTH_OFFSET, length);
        BigEndian.putInt(bytes, PAYLOAD_CHECKSUM_OFFSET, checksum(payload, offset, length));
        BigEndian.putInt(bytes, CHECKSUM_OFFSET, ownChecksum(salt, position));
    }

    byte kind() {
        return bytes[0];
    }

    int payloadLength() {
        return BigEndian.getInt(bytes, LENGTH_OFFSET);
    }

    int payloadChecksum() {
        return BigEndian.getInt(bytes, PAYLOAD_CHECKSUM_OFFSET);
    }

    boolean isValidAt(long salt, long position) {
        return BigEndian.getInt(bytes, CHECKSUM_OFFSET) == ownChecksum(salt, position)
                && kind() >= LOAD
                && kind() <= SYNC
                && payloadLength() >= 0;
    }

    boolean matches(byte[] payload, int offset) {
        return payloadChecksum() == checksum(payload, offset, payloadLength());
    }

    private int ownChecksum(long salt, long position) {
        System.arraycopy(bytes, 0, covered, 0, CHECKSUM_OFFSET);
        BigEndian.putLong(covered, CHECKSUM_OFFSET, salt);
        BigEndian.putLong(covered, CHECKSUM_OFFSET + Long.BYTES, position);
        return checksum(covered, 0, covered.length);
    }

    private int checksum(byte[] source, int offset, int length) {
        crc.reset();
        crc.update(source, offset, length);
        return (int) crc.getValue();
    }
}
