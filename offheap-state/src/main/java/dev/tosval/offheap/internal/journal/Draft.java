package dev.tosval.offheap.internal.journal;

import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordVisitor;
import dev.tosval.core.store.StoreException;
import dev.tosval.offheap.internal.disk.Disk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The next journal, written while commits go on to the present one.
 *
 * <pre>
 * | snapshot | the undo lists that were live at the start | tail: every frame that the journal got since |
 * </pre>
 *
 * The snapshot may catch any value that a record had since the start, because the tail repeats every such change. So a
 * draft is a true state only at its end, and is installed only at a sync that follows the snapshot.
 *
 * <p>The rewriting thread calls {@link #prepare}, and once that is over the writer thread calls {@link #install}.
 */
final class Draft implements AutoCloseable {
    /** The journal's own syncs would wait behind a longer force. */
    private static final long BYTES_PER_FORCE = 4 << 20;

    private static final int CATCH_UP_ROUNDS = 4;

    private final Disk disk;
    private final Path directory;
    private final long salt;
    private final JournalMark start;
    private final long[] undoPositions;
    private final long[] movedUndoPositions;
    private final FrameHeader frame = new FrameHeader();
    private final RecordList records = new RecordList();
    private @Nullable JournalFile file;
    private long checksumSum;

    /** Where the tail begins in the draft. */
    private JournalMark tailStart;

    /** How far the present journal has been copied. */
    private long copied;

    private volatile boolean cancelled;

    /** Notes where the present journal ends, and where its live undo lists lie. */
    Draft(Disk disk, Path directory, long salt, JournalMark start, long[] undoPositions) {
        this.disk = disk;
        this.directory = directory;
        this.salt = salt;
        this.start = start;
        this.undoPositions = undoPositions;
        movedUndoPositions = new long[undoPositions.length];
        tailStart = start;
        copied = start.length();
    }

    /** Writes all but the last of the tail, so that {@link #install} has little to do. */
    void prepare(Consumer<RecordVisitor> snapshot, LongSupplier syncedLength) {
        try {
            disk.delete(directory.resolve(Journal.DRAFT));
            file = new JournalFile(disk, directory, Journal.DRAFT, salt);
            snapshot.accept(this::add);
            appendRecords();
            copyUndoLists();
            tailStart = new JournalMark(salt, file().length(), checksumSum);
            for (int round = 0; round < CATCH_UP_ROUNDS && copied < syncedLength.getAsLong(); round++) {
                copyTail(syncedLength.getAsLong());
            }
            file().forceFrames();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Returns where a live undo list of the present journal lies in the draft. */
    long positionOf(long undoPosition) {
        return undoPosition >= start.length()
                ? undoPosition - start.length() + tailStart.length()
                : movedUndoPositions[Arrays.binarySearch(undoPositions, undoPosition)];
    }

    /** Returns where the draft ends once it has the tail up to {@code end}. */
    JournalMark markOf(JournalMark end) {
        return new JournalMark(
                salt, positionOf(end.length()), end.checksumSum() - start.checksumSum() + tailStart.checksumSum());
    }

    /** Copies the tail up to {@code end}, adds the frames that follow it, and returns the file, now the journal. */
    JournalFile install(long end, ByteBuffer lastFrames) throws IOException {
        copyTail(end);
        JournalFile installed = file();
        installed.append(lastFrames);
        installed.install();
        file = null;
        return installed;
    }

    /** Makes {@link #prepare} fail soon. Any thread may call it. */
    void cancel() {
        cancelled = true;
    }

    /** Frees the file, unless it was installed. The next start deletes it. */
    @Override
    public void close() {
        if (file != null) {
            file.close();
        }
    }

    private void add(RecordKey key, byte[] value, int offset, int length) {
        records.add(key, value, offset, length);
        if (records.length() >= Journal.FRAME_LENGTH) {
            try {
                appendRecords();
            } catch (IOException e) {
                throw failure(e);
            }
        }
    }

    private void appendRecords() throws IOException {
        append(FrameHeader.LOAD, ByteBuffer.wrap(records.bytes(), 0, records.length()));
        records.clear();
    }

    private void copyUndoLists() throws IOException {
        if (undoPositions.length > 0) {
            try (FrameReader reader = presentJournal()) {
                for (int i = 0; i < undoPositions.length; i++) {
                    reader.read(undoPositions[i]);
                    movedUndoPositions[i] = file().length();
                    append(FrameHeader.PUSH_UNDO, reader.payload());
                }
            }
        }
    }

    private void copyTail(long end) throws IOException {
        if (copied < end) {
            try (FrameReader reader = presentJournal()) {
                while (copied < end) {
                    copied = reader.read(copied);
                    append(reader.frame().kind(), reader.payload());
                }
            }
        }
    }

    private void append(byte kind, ByteBuffer payload) throws IOException {
        if (cancelled) {
            throw new CancellationException();
        }
        JournalFile draft = file();
        frame.set(
                kind,
                payload.array(),
                payload.arrayOffset() + payload.position(),
                payload.remaining(),
                salt,
                draft.length());
        checksumSum += frame.payloadChecksum();
        draft.append(ByteBuffer.wrap(frame.bytes));
        draft.append(payload);
        if (draft.unforcedBytes() >= BYTES_PER_FORCE) {
            draft.forceFrames();
        }
    }

    private FrameReader presentJournal() throws IOException {
        return new FrameReader(directory.resolve(Journal.FILE), start.salt());
    }

    private JournalFile file() {
        return Objects.requireNonNull(file, "the draft is not open");
    }

    private StoreException failure(IOException cause) {
        return Disk.failure("write", directory.resolve(Journal.DRAFT), cause);
    }
}
