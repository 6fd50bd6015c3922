package dev.tosval.offheap.internal.journal;

import dev.tosval.offheap.internal.disk.Disk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The journal's file operations, in the order that makes them safe. The writer thread owns it. */
final class JournalFile {
    private final Disk disk;
    private final Path directory;
    private @Nullable FileChannel channel;

    /** The journal that a draft will replace. It is kept open so that the rename need not wait for its deletion. */
    private @Nullable FileChannel replaced;

    private long salt;
    private long length;
    private long durableLength;

    JournalFile(Disk disk, Path directory) {
        this.disk = disk;
        this.directory = directory;
    }

    /** Continues a journal. A torn tail must be gone for good before new frames take its place. */
    void resume(JournalSurvey survey) throws IOException {
        channel = disk.openForWriting(directory.resolve(Journal.FILE));
        salt = survey.salt();
        length = survey.length();
        durableLength = length;
        if (!survey.isSettled()) {
            disk.truncate(channel, length);
            disk.force(channel);
            markDurable();
        }
        // The last process may have died between renaming this file and making that durable.
        disk.forceDirectory(directory);
    }

    /** Sends what follows to a new file, which counts for nothing until {@link #installDraft}. */
    void beginDraft(long newSalt) throws IOException {
        replaced = channel;
        channel = null;
        disk.delete(directory.resolve(Journal.DRAFT));
        channel = disk.openForWriting(directory.resolve(Journal.DRAFT));
        salt = newSalt;
        length = JournalHeader.LENGTH;
    }

    void installDraft() throws IOException {
        markDurable();
        disk.force(channel());
        disk.rename(directory.resolve(Journal.DRAFT), directory.resolve(Journal.FILE));
        disk.forceDirectory(directory);
        closeReplaced();
    }

    void append(ByteBuffer bytes) throws IOException {
        int count = bytes.remaining();
        disk.write(channel(), bytes, length);
        length += count;
    }

    long unforcedBytes() {
        return length - durableLength;
    }

    /** Makes the frames durable, and only then says so in the header, which the next force takes to the disk. */
    void force() throws IOException {
        disk.force(channel());
        markDurable();
    }

    void close() throws IOException {
        try {
            closeReplaced();
        } finally {
            if (channel != null) {
                channel.close();
            }
        }
    }

    private void markDurable() throws IOException {
        durableLength = length;
        disk.write(channel(), new JournalHeader(salt, length).encode(), 0);
    }

    private void closeReplaced() throws IOException {
        if (replaced != null) {
            replaced.close();
            replaced = null;
        }
    }

    private FileChannel channel() {
        return Objects.requireNonNull(channel, "no journal file is open");
    }
}
