package dev.tosval.history.internal.block;

import dev.tosval.core.block.Block;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/**
 * The layout of a {@code .tosb} file. Fixed numbers are big-endian; a {@code var} is unsigned LEB128.
 *
 * <pre>
 * file   | magic | u32 version | u32 CRC32C of both | blocks frames | index frame |
 * frame  | u8 kind | u32 length | body | u32 CRC32C of the frame's u64 offset, kind, length and body |
 * block  | var topoheight step | var zigzag timestamp step | u8 tag | miner | var reward | var developer reward |
 *        | var n | n transactions |
 * tx     | var length | bytes |
 * index  | (u64 first topoheight, u64 offset) of some blocks frames | u64 offset of this frame |
 * </pre>
 *
 * Steps and the repeated miner refer to the block before in the same frame, so that reading can start at any frame.
 * Small blocks share a frame and its checksum. The checksum covers the offset, which exposes a lost or moved frame.
 */
public final class Tosb {
    /** Not text, and damaged by anything that treats it as text. */
    static final byte[] MAGIC = {(byte) 0x89, 'T', 'O', 'S', 'B', '\r', '\n', 0x1a};

    /** Version 1 has no {@link #DEVELOPER_REWARD}, and is otherwise the same. */
    static final int VERSION = 2;

    static final int VERSION_OFFSET = 8;
    static final int HEADER_CHECKSUM_OFFSET = 12;
    public static final int HEADER_LENGTH = 16;

    static final int BLOCKS_FRAME = 'B';
    static final int INDEX_FRAME = 'I';
    public static final int LENGTH_OFFSET = 1;
    public static final int BODY_OFFSET = 5;
    public static final int CHECKSUM_LENGTH = 4;

    /** Room for the largest block, its lengths, and the small blocks before it. */
    static final int MAX_BODY_LENGTH = Block.MAX_BYTES + (1 << 20);

    static final int NO_MINER = 0;
    static final int NEW_MINER = 1;
    static final int SAME_MINER = 2;

    /** Added to the miner's tag if the block has a developer reward. */
    static final int DEVELOPER_REWARD = 4;

    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

    static final int INDEX_ENTRY_LENGTH = 16;
    static final int MAX_INDEX_ENTRIES = 1 << 16;

    private final CRC32C crc = new CRC32C();
    private final ByteBuffer offsetBytes = ByteBuffer.allocate(Long.BYTES);

    static int intAt(byte[] bytes, int offset) {
        return (int) INT.get(bytes, offset);
    }

    static void putInt(byte[] bytes, int offset, int value) {
        INT.set(bytes, offset, value);
    }

    /** Returns the checksum of the header that starts the array. */
    int headerChecksum(byte[] header) {
        crc.reset();
        crc.update(header, 0, HEADER_CHECKSUM_OFFSET);
        return (int) crc.getValue();
    }

    /** Returns the checksum of the frame that starts the array and whose body ends at {@code end}. */
    public int frameChecksum(long fileOffset, byte[] frame, int end) {
        crc.reset();
        crc.update(offsetBytes.putLong(0, fileOffset).array());
        crc.update(frame, 0, end);
        return (int) crc.getValue();
    }
}
