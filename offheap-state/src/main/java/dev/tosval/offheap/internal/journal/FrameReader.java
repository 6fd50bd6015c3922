package dev.tosval.offheap.internal.journal;

import dev.tosval.core.store.RecordList;
import dev.tosval.offheap.internal.disk.DamageException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the frames of a journal file and checks each one. One thread uses it; an interrupt does not disturb it. */
final class FrameReader implements AutoCloseable {
    private static final int READ_LENGTH = 1 << 16;
    private static final int READ_AHEAD_LENGTH = 1 << 13;

    private final Path path;
    private final RandomAccessFile file;
    private final FrameHeader frame = new FrameHeader();
    private final long salt;
    private final long fileLength;
    private byte[] window = new byte[READ_LENGTH];
    private long windowStart;
    private int windowLength;
    private int payloadOffset;

    /** Reads up to the file's present end. It leaves the header alone, which a writer may be changing. */
    FrameReader(Path path, long salt) throws IOException {
        this.path = path;
        this.salt = salt;
        fileLength = Files.size(path);
        file = new RandomAccessFile(path.toFile(), "r");
    }

    long fileLength() {
        return fileLength;
    }

    /** Reads the frame at {@code position} and returns where the next one starts. */
    long read(long position) throws IOException {
        readHeader(position);
        long payloadPosition = position + FrameHeader.LENGTH;
        payloadOffset = fetch(payloadPosition, frame.payloadLength());
        if (!frame.matches(window, payloadOffset)) {
            throw new DamageException(
                    path, position, "a frame of " + frame.payloadLength() + " bytes does not match its checksum");
        }
        return payloadPosition + frame.payloadLength();
    }

    /** The same, without the payload. */
    long readHeader(long position) throws IOException {
        int at = fetch(position, FrameHeader.LENGTH);
        System.arraycopy(window, at, frame.bytes, 0, FrameHeader.LENGTH);
        if (!frame.isValidAt(salt, position)) {
            throw new DamageException(path, position, "a frame's header does not match its checksum");
        }
        return position + FrameHeader.LENGTH + frame.payloadLength();
    }

    FrameHeader frame() {
        return frame;
    }

    /** Returns a view that holds until the next read. */
    ByteBuffer payload() {
        return ByteBuffer.wrap(window, payloadOffset, frame.payloadLength());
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
            windowLength = (int) Math.min(Math.max(length, READ_AHEAD_LENGTH), fileLength - position);
            file.seek(position);
            // In steps, because the JDK copies each read through a native buffer of its size.
            for (int at = 0; at < windowLength; at += READ_LENGTH) {
                file.readFully(window, at, Math.min(READ_LENGTH, windowLength - at));
            }
        }
        return (int) (position - windowStart);
    }
}
