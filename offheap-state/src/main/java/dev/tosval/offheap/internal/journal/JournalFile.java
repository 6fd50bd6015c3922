package dev.tosval.offheap.internal.journal;

import dev.tosval.offheap.internal.disk.Disk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** One journal file's operations, in the order that makes them safe. One thread at a time uses it. */
final class JournalFile implements AutoCloseable {
    private final Disk disk;
    private final Path directory;
    private final FileChannel channel;
    private final long salt;
    private long length = JournalHeader.LENGTH;
    private long forcedLength;

    /** Opens the journal, which {@link #resume} must follow, or the draft of the next. */
    JournalFile(Disk disk, Path directory, String name, long salt) throws IOException {
        this.disk = disk;
        this.directory = directory;
        this.salt = salt;
        channel = disk.openForWriting(directory.resolve(name));
    }

    /** Continues from the last sync. A torn tail must be gone for good before new frames take its place. */
    void resume(JournalSurvey survey) throws IOException {
        length = survey.end().length();
        if (survey.tailLength() > 0) {
            disk.truncate(channel, length);
        }
        writeAgainFrom(survey.durableLength());
        forceFrames();
        if (survey.durableLength() < length) {
            markDurable();
        }
        // The last process may have died between renaming this file and making that durable.
        disk.forceDirectory(directory);
    }

    /** Makes a draft the journal. Until the rename it counts for nothing. */
    void install() throws IOException {
        markDurable();
        forceFrames();
        disk.rename(directory.resolve(Journal.DRAFT), directory.resolve(Journal.FILE));
        disk.forceDirectory(directory);
    }

    void append(ByteBuffer bytes) throws IOException {
        int count = bytes.remaining();
        disk.write(channel, bytes, length);
        length += count;
    }

    long length() {
        return length;
    }

    long unforcedBytes() {
        return length - forcedLength;
    }

    /** Makes the frames durable, and only then says so in the header, which the next force takes to the disk. */
    void force() throws IOException {
        forceFrames();
        markDurable();
    }

    void forceFrames() throws IOException {
        disk.force(channel);
        forcedLength = length;
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw Disk.failure("close", directory.resolve(Journal.FILE), e);
        }
    }

    /**
     * When an fsync fails, Linux marks the pages clean: they can still be read, but no later fsync writes them. Frames are
     * checked again on the way, in case such a page has since left the cache.
     */
    private void writeAgainFrom(long start) throws IOException {
        try (FrameReader reader = new FrameReader(directory.resolve(Journal.FILE), salt)) {
            for (long position = start, next; position < length; position = next) {
                next = reader.read(position);
                disk.write(channel, ByteBuffer.wrap(reader.frame().bytes), position);
                disk.write(channel, reader.payload(), position + FrameHeader.LENGTH);
            }
        }
    }

    private void markDurable() throws IOException {
        disk.write(channel, new JournalHeader(salt, length).encode(), 0);
    }
}
