package dev.tosval.offheap.internal.journal;

import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.internal.primitive.Futures;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordVisitor;
import dev.tosval.offheap.internal.disk.Disk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One file that holds everything: a snapshot of the records, then later changes, with undo lists between them.
 * Only what precedes a sync frame counts. A rewrite replaces the file, atomically, by a {@link Draft} that starts with a
 * fresh snapshot. One thread at a time uses a journal.
 */
public final class Journal implements AutoCloseable {
    public static final String FILE = "state.journal";

    /** The next journal, while it is being written. */
    public static final String DRAFT = "state.journal.new";

    static final int FRAME_LENGTH = 1 << 18;

    // Thousands of small blocks may share a sync, and only the undo lists of the last few need to be written.
    private static final int MAX_HELD_UNDO_LENGTH = 1 << 14;
    private static final int MAX_HELD_UNDO_LISTS = 512;

    private final Disk disk;
    private final Path directory;
    private final Path path;
    private final Executor rewritingThread;
    private final FrameWriter writer;
    private final RandomGenerator salts;
    private final int undoLimit;
    private final byte[] number = new byte[Integer.BYTES];
    private final RecordList changes = new RecordList();

    /** The newest undo lists, which are not in the file yet. */
    private final Deque<RecordList> heldUndo = new ArrayDeque<>();

    private final Deque<RecordList> spareLists = new ArrayDeque<>();
    private UndoStack undoStack = new UndoStack();
    private CompletableFuture<Void> lastSync = CompletableFuture.completedFuture(null);
    private @Nullable Draft draft;
    private CompletableFuture<Void> draftPrepared = lastSync;
    private long syncedLength;
    private boolean committedSinceSync;

    /** Makes a journal that has no file until {@link #resume} or its first rewrite. */
    public Journal(Disk disk, Path directory, int undoLimit, RandomGenerator salts) {
        this.disk = disk;
        this.directory = directory;
        path = directory.resolve(FILE);
        rewritingThread = disk.newThreads("rewrite", 1);
        writer = new FrameWriter(disk, directory);
        this.undoLimit = undoLimit;
        this.salts = salts;
    }

    /** Continues the file from its last sync, and cuts off what follows that. */
    public void resume(JournalSurvey survey) {
        undoStack = survey.undoStack();
        undoStack.keepNewest(undoLimit);
        syncedLength = survey.end().length();
        Futures.await(writer.resume(survey));
    }

    /** Hands over every write up to the last sync, oldest first. */
    public void replay(Consumer<RecordList> writes) {
        RecordList records = new RecordList();
        try (FrameReader reader = new FrameReader(path, end().salt())) {
            for (long position = JournalHeader.LENGTH, next; position < syncedLength; position = next) {
                next = reader.readHeader(position);
                byte kind = reader.frame().kind();
                if (kind == FrameHeader.LOAD || kind == FrameHeader.CHANGES) {
                    reader.read(position);
                    writes.accept(reader.copyPayloadTo(records));
                }
            }
        } catch (IOException e) {
            throw Disk.failure("read", path, e);
        }
    }

    public void load(RecordList records) {
        writeHeld();
        append(FrameHeader.LOAD, records);
        undoStack.keepNewest(0);
    }

    /** Notes a record's new value. It is enough to note the last one before each sync or load. */
    public void change(RecordKey key, byte[] value, int offset, int length) {
        changes.add(key, value, offset, length);
        if (changes.length() >= FRAME_LENGTH) {
            writeChanges();
        }
    }

    /** Notes a commit by the records that would undo it. */
    public void commit(RecordList undo) {
        committedSinceSync = true;
        if (undoLimit == 0) {
            return;
        }
        if (heldUndo.size() == undoLimit) {
            spareLists.push(heldUndo.removeFirst());
        }
        undoStack.keepNewest(undoLimit - 1 - heldUndo.size());
        if (undo.length() > MAX_HELD_UNDO_LENGTH || heldUndo.size() == MAX_HELD_UNDO_LISTS) {
            writeHeld();
            pushUndo(undo);
        } else {
            RecordList copy = spareLists.isEmpty() ? new RecordList() : spareLists.pop();
            copy.set(undo.bytes(), 0, undo.length());
            heldUndo.addLast(copy);
        }
    }

    public int undoDepth() {
        return undoStack.size() + heldUndo.size();
    }

    /** Takes the latest commit's undo list into {@code records}, for the caller to write. */
    public void undo(RecordList records) {
        writeHeld();
        Futures.await(writer.flush());
        try (FrameReader reader = new FrameReader(path, end().salt())) {
            reader.read(undoStack.pop());
            reader.copyPayloadTo(records);
            writer.append(FrameHeader.POP_UNDO, number, 0);
        } catch (IOException e) {
            throw Disk.failure("read", path, e);
        }
    }

    /** Also completes a rewrite that is ready. Every change must have been noted. */
    public CompletableFuture<Void> sync() {
        writeHeld();
        BigEndian.putInt(number, 0, undoStack.size());
        if (draft != null && draftPrepared.isDone()) {
            Futures.await(draftPrepared);
            undoStack.move(draft::positionOf);
            writer.switchTo(draft, number, rewritingThread);
            draft = null;
        } else if (committedSinceSync || writer.length() > syncedLength) {
            writer.append(FrameHeader.SYNC, number, number.length);
        } else {
            return lastSync;
        }
        syncedLength = writer.length();
        committedSinceSync = false;
        lastSync = writer.force();
        return lastSync;
    }

    /** Syncs, and waits for that and for any rewrite. */
    public void settle() {
        Futures.await(draftPrepared);
        Futures.await(sync());
    }

    /**
     * Starts a new file in the background. A later {@link #sync} puts it in place.
     *
     * @param snapshot runs on another thread, and gives each record with a value that it has now or gets later
     */
    public void startRewrite(Consumer<RecordVisitor> snapshot) {
        Draft next = new Draft(disk, directory, salts.nextLong(), end(), undoStack.positions());
        draft = next;
        draftPrepared =
                writer.flush().thenRunAsync(() -> next.prepare(snapshot, writer::syncedLength), rewritingThread);
    }

    public boolean isRewriting() {
        return draft != null;
    }

    public JournalMark end() {
        return writer.end();
    }

    public long length() {
        return writer.length();
    }

    /** Returns the bytes of the lists that can still be undone. */
    public long undoBytes() {
        return undoStack.bytes() + (long) FrameHeader.LENGTH * undoStack.size();
    }

    /** Frees the file without syncing. */
    @Override
    public void close() {
        try (Draft unfinished = draft) {
            if (unfinished != null) {
                unfinished.cancel();
                draftPrepared.exceptionally(_ -> null).join();
            }
            writer.close();
        } finally {
            Disk.stop(rewritingThread);
        }
    }

    private void writeChanges() {
        append(FrameHeader.CHANGES, changes);
        changes.clear();
    }

    private void writeHeld() {
        if (changes.length() > 0) {
            writeChanges();
        }
        while (!heldUndo.isEmpty()) {
            pushUndo(heldUndo.getFirst());
            spareLists.push(heldUndo.removeFirst());
        }
    }

    private void pushUndo(RecordList undo) {
        undoStack.push(append(FrameHeader.PUSH_UNDO, undo), undo.length());
    }

    private long append(byte kind, RecordList records) {
        return writer.append(kind, records.bytes(), records.length());
    }
}
