package dev.tosval.offheap.internal.journal;

import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.offheap.internal.disk.DamageException;
import dev.tosval.offheap.internal.disk.NewerFormatException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/**
 * The start of a journal. Its first 16 bytes keep their meaning in every version. It lies within one sector, so
 * rewriting it is atomic.
 *
 * <pre>
 * | "TOSSTATE" | u32 version | u32 CRC-32C so far | u64 salt | u64 durable length | u32 CRC-32C so far |
 * </pre>
 *
 * @param salt differs from one journal file to the next, so that no frame of one passes in another
 * @param durableLength was on the disk when this was written: a bad frame before it is damage, after it a torn tail
 */
record JournalHeader(long salt, long durableLength) {
    static final int VERSION = 1;
    static final int LENGTH = 36;

    private static final long MAGIC = 0x544f_5353_5441_5445L;
    private static final int VERSION_OFFSET = 8;
    private static final int SALT_OFFSET = 16;
    private static final int DURABLE_LENGTH_OFFSET = 24;

    static JournalHeader read(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new DamageException(file, "is missing");
        }
        try (InputStream in = new FileInputStream(file.toFile())) {
            return decode(file, in.readNBytes(LENGTH));
        }
    }

    private static JournalHeader decode(Path file, byte[] bytes) {
        requireChecksumBefore(SALT_OFFSET, file, bytes);
        int version = BigEndian.getInt(bytes, VERSION_OFFSET);
        if (BigEndian.getLong(bytes, 0) != MAGIC || version == 0) {
            throw new DamageException(file, 0, "it does not start as a journal does");
        }
        if (version != VERSION) {
            throw new NewerFormatException(file, version, VERSION);
        }
        requireChecksumBefore(LENGTH, file, bytes);
        return new JournalHeader(
                BigEndian.getLong(bytes, SALT_OFFSET), BigEndian.getLong(bytes, DURABLE_LENGTH_OFFSET));
    }

    ByteBuffer encode() {
        ByteBuffer bytes = ByteBuffer.allocate(LENGTH).putLong(MAGIC).putInt(VERSION);
        bytes.putInt(checksum(bytes.array(), bytes.position())).putLong(salt).putLong(durableLength);
        return bytes.putInt(checksum(bytes.array(), bytes.position())).flip();
    }

    private static void requireChecksumBefore(int end, Path file, byte[] bytes) {
        if (bytes.length < end) {
            throw new DamageException(file, bytes.length, "it ends inside its header");
        }
        if (BigEndian.getInt(bytes, end - Integer.BYTES) != checksum(bytes, end - Integer.BYTES)) {
            throw new DamageException(file, 0, "the header does not match its checksum");
        }
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
