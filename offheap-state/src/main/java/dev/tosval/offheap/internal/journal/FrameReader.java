package dev.tosval.offheap.internal.journal;

import dev.tosval.core.internal.util.BigEndian;
import dev.tosval.core.store.RecordList;
import dev.tosval.offheap.internal.disk.DamageException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the frames of a journal file and checks each one. One thread uses it; an interrupt does not disturb it. */
final class FrameReader implements AutoCloseable {
    private static final int READ_LENGTH = 1 << 16;

    private final Path path;
    private final RandomAccessFile file;
    private final FrameHeader frame = new FrameHeader();
    private final JournalHeader header;
    private final long fileLength;
    private byte[] window = new byte[READ_LENGTH];
    private long windowStart;
    private int windowLength;
    private int payloadOffset;

    FrameReader(Path path) throws IOException {
        this.path = path;
        if (!Files.isRegularFile(path)) {
            throw new DamageException(path, "is missing");
        }
        file = new RandomAccessFile(path.toFile(), "r");
        try {
            fileLength = file.length();
            byte[] start = new byte[(int) Math.min(fileLength, JournalHeader.LENGTH)];
            file.readFully(start);
            header = JournalHeader.decode(path, start);
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    JournalHeader header() {
        return header;
    }

    long fileLength() {
        return fileLength;
    }

    /** Reads the frame at {@code position} and returns where the next one starts. */
    long read(long position) throws IOException {
        int at = fetch(position, FrameHeader.LENGTH);
        System.arraycopy(window, at, frame.bytes, 0, FrameHeader.LENGTH);
        if (!frame.isValidAt(header.salt(), position)) {
            throw new DamageException(path, position, "a frame's header does not match its checksum");
        }
        long payloadPosition = position + FrameHeader.LENGTH;
        payloadOffset = fetch(payloadPosition, frame.payloadLength());
        if (!frame.matches(window, payloadOffset)) {
            throw new DamageException(
                    path, position, "a frame of " + frame.payloadLength() + " bytes does not match its checksum");
        }
        return payloadPosition + frame.payloadLength();
    }

    byte kind() {
        return frame.kind();
    }

    int payloadLength() {
        return frame.payloadLength();
    }

    int payloadAsInt() {
        return BigEndian.getInt(window, payloadOffset);
    }

    RecordList copyPayloadTo(RecordList records) {
        records.set(window, payloadOffset, frame.payloadLength());
        return records;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    /** Brings a range of the file into the window and returns its offset there. */
    private int fetch(long position, int length) throws IOException {
        if (length > fileLength - position) {
            throw new DamageException(path, fileLength, "it is cut short");
        }
        if (position < windowStart || position + length > windowStart + windowLength) {
            if (length > window.length) {
                window = new byte[Math.max(length, window.length + window.length / 2)];
            }
            windowStart = position;
            windowLength = (int) Math.min(Math.max(length, READ_LENGTH), fileLength - position);
            file.seek(position);
            // In steps, because the JDK copies each read through a native buffer of its size.
            for (int at = 0; at < windowLength; at += READ_LENGTH) {
                file.readFully(window, at, Math.min(READ_LENGTH, windowLength - at));
            }
        }
        return (int) (position - windowStart);
    }
}
