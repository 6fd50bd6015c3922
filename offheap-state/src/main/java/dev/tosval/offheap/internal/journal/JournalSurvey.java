package dev.tosval.offheap.internal.journal;

import dev.tosval.offheap.internal.disk.DamageException;
import dev.tosval.offheap.internal.disk.Disk;
import java.io.IOException;
import java.nio.file.Path;

/** What a pass over a whole journal finds: that it is sound, where its last sync ends, and what can be undone there. */
public final class JournalSurvey {
    private static final long POP = -1;

    private final UndoStack undoStack = new UndoStack();
    private final JournalHeader header;
    private final long fileLength;
    private long length;

    /**
     * Reads and checks every frame.
     *
     * @throws DamageException if anything that was once durable is wrong or missing
     */
    public static JournalSurvey of(Path file) {
        try (FrameReader reader = new FrameReader(file)) {
            return new JournalSurvey(reader);
        } catch (IOException e) {
            throw Disk.failure("read", file, e);
        }
    }

    private JournalSurvey(FrameReader reader) throws IOException {
        header = reader.header();
        fileLength = reader.fileLength();
        UndoStack sinceSync = new UndoStack(); // pushes and pops that count only if a sync follows
        for (long position = JournalHeader.LENGTH, next; ; position = next) {
            try {
                next = reader.read(position);
            } catch (DamageException e) {
                if (length == 0 || length < header.durableLength()) {
                    throw e;
                }
                return; // the end, or a tail that was never promised to be durable
            }
            switch (reader.kind()) {
                case FrameHeader.PUSH_UNDO -> sinceSync.push(position, reader.payloadLength());
                case FrameHeader.POP_UNDO -> sinceSync.push(POP, 0);
                case FrameHeader.SYNC -> {
                    accept(sinceSync, reader.payloadAsInt());
                    length = next;
                }
                default -> {}
            }
        }
    }

    /** Returns the number that tells this journal file from any other. */
    public long salt() {
        return header.salt();
    }

    /** Returns where the last whole sync ends. */
    public long length() {
        return length;
    }

    /** Returns how many bytes follow the last whole sync. */
    public long tailLength() {
        return fileLength - length;
    }

    boolean isSettled() {
        return tailLength() == 0 && header.durableLength() == length;
    }

    UndoStack undoStack() {
        return undoStack;
    }

    private void accept(UndoStack operations, int depth) {
        for (int i = 0; i < operations.size(); i++) {
            if (operations.position(i) == POP) {
                undoStack.pop();
            } else {
                undoStack.push(operations.position(i), operations.length(i));
            }
        }
        undoStack.keepNewest(depth);
        operations.keepNewest(0);
    }
}
