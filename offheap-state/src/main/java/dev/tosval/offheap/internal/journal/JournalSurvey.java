package dev.tosval.offheap.internal.journal;

import dev.tosval.core.store.RecordList;
import dev.tosval.offheap.internal.disk.DamageException;
import dev.tosval.offheap.internal.disk.Disk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a pass over a whole journal finds: that it is sound, where its last sync ends, and what can be undone there. */
public final class JournalSurvey {
    private static final long POP = -1;

    private final UndoStack undoStack = new UndoStack();
    private final JournalHeader header;
    private final long fileLength;
    private long length;
    private long checksumSum;

    /**
     * Reads and checks every frame.
     *
     * @throws DamageException if anything that was once durable is wrong or missing
     */
    public static JournalSurvey of(Path file) {
        return of(file, null);
    }

    /** Also shows {@code writes} the frames of records, those after the last sync included. */
    public static JournalSurvey of(Path file, @Nullable Consumer<RecordList> writes) {
        try {
            JournalHeader header = JournalHeader.read(file);
            try (FrameReader reader = new FrameReader(file, header.salt())) {
                return new JournalSurvey(header, reader, writes);
            }
        } catch (IOException e) {
            throw Disk.failure("read", file, e);
        }
    }

    private JournalSurvey(JournalHeader header, FrameReader reader, @Nullable Consumer<RecordList> writes)
            throws IOException {
        this.header = header;
        fileLength = reader.fileLength();
        UndoStack sinceSync = new UndoStack(); // pushes and pops that count only if a sync follows
        RecordList records = new RecordList();
        long sum = 0;
        for (long position = JournalHeader.LENGTH, next; ; position = next) {
            try {
                next = reader.read(position);
            } catch (DamageException e) {
                if (length == 0 || length < header.durableLength()) {
                    throw e;
                }
                return; // the end, or a tail that was never promised to be durable
            }
            sum += reader.frame().payloadChecksum();
            switch (reader.frame().kind()) {
                case FrameHeader.PUSH_UNDO ->
                    sinceSync.push(position, reader.frame().payloadLength());
                case FrameHeader.POP_UNDO -> sinceSync.push(POP, 0);
                case FrameHeader.SYNC -> {
                    accept(sinceSync, reader.payload().getInt());
                    length = next;
                    checksumSum = sum;
                }
                default -> {
                    if (writes != null) {
                        writes.accept(reader.copyPayloadTo(records));
                    }
                }
            }
        }
    }

    /** Returns the end of the last whole sync. */
    public JournalMark end() {
        return new JournalMark(header.salt(), length, checksumSum);
    }

    /** Returns how many bytes follow the last whole sync. */
    public long tailLength() {
        return fileLength - length;
    }

    long durableLength() {
        return header.durableLength();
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
