package dev.tosval.offheap.internal.journal;

import dev.tosval.core.internal.util.BigEndian;
import dev.tosval.core.internal.util.Futures;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordVisitor;
import dev.tosval.offheap.internal.disk.Disk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/**
 * One file that holds everything: a snapshot of the records, then later changes, with undo lists between them.
 * Only what precedes a sync frame counts. {@link #rewrite} replaces the file, atomically, by one that starts with a
 * fresh snapshot. One thread at a time uses a journal.
 */
public final class Journal implements AutoCloseable {
    public static final String FILE = "state.journal";

    /** The next journal, while it is being written. */
    public static final String DRAFT = "state.journal.new";

    private static final int FRAME_LENGTH = 1 << 18;

    // Thousands of small blocks may share a sync, and only the undo lists of the last few need to be written.
    private static final int MAX_HELD_UNDO_LENGTH = 1 << 14;
    private static final int MAX_HELD_UNDO_LISTS = 512;

    private final Path path;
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
    private long syncedLength;
    private boolean committedSinceSync;

    /** Makes a journal that has no file until {@link #resume} or {@link #rewrite}. */
    public Journal(Disk disk, Path directory, int undoLimit, RandomGenerator salts) {
        path = directory.resolve(FILE);
        writer = new FrameWriter(disk, directory);
        this.undoLimit = undoLimit;
        this.salts = salts;
    }

    /** Continues the file from its last sync, and cuts off what follows that. */
    public void resume(JournalSurvey survey) {
        undoStack = survey.undoStack();
        undoStack.keepNewest(undoLimit);
        syncedLength = survey.length();
        Futures.await(writer.resume(survey));
    }

    /** Hands over every write up to the last sync, oldest first. */
    public void replay(Consumer<RecordList> loads, Consumer<RecordList> writes) {
        RecordList records = new RecordList();
        try (FrameReader reader = new FrameReader(path)) {
            for (long position = JournalHeader.LENGTH; position < syncedLength; ) {
                position = reader.read(position);
                switch (reader.kind()) {
                    case FrameHeader.LOAD -> loads.accept(reader.copyPayloadTo(records));
                    case FrameHeader.CHANGES -> writes.accept(reader.copyPayloadTo(records));
                    default -> {}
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
        gather(FrameHeader.CHANGES, changes, key, value, offset, length);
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
        writer.flush();
        try (FrameReader reader = new FrameReader(path)) {
            reader.read(undoStack.pop());
            reader.copyPayloadTo(records);
            writer.append(FrameHeader.POP_UNDO, number, 0);
        } catch (IOException e) {
            throw Disk.failure("read", path, e);
        }
    }

    public CompletableFuture<Void> sync() {
        writeHeld();
        if (committedSinceSync || writer.length() > syncedLength) {
            appendSync();
            lastSync = writer.force();
        }
        return lastSync;
    }

    /**
     * Starts a new file with a snapshot and the live undo lists. Nothing may have been written since the last sync.
     *
     * @param snapshot gives the visitor records which, written in order, make the present state
     */
    public CompletableFuture<Void> rewrite(Consumer<RecordVisitor> snapshot) {
        Futures.await(lastSync);
        writer.beginDraft(salts.nextLong());
        RecordList records = new RecordList();
        snapshot.accept((key, bytes, offset, length) -> gather(FrameHeader.LOAD, records, key, bytes, offset, length));
        append(FrameHeader.LOAD, records);
        if (undoStack.size() > 0) {
            copyUndoLists(records);
        }
        appendSync();
        lastSync = writer.installDraft();
        return lastSync;
    }

    public long salt() {
        return writer.salt();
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
        writer.close();
    }

    private void copyUndoLists(RecordList scratch) {
        UndoStack old = undoStack;
        undoStack = new UndoStack();
        try (FrameReader reader = new FrameReader(path)) {
            for (int i = 0; i < old.size(); i++) {
                reader.read(old.position(i));
                pushUndo(reader.copyPayloadTo(scratch));
            }
        } catch (IOException e) {
            throw Disk.failure("read", path, e);
        }
    }

    private void gather(byte kind, RecordList frame, RecordKey key, byte[] value, int offset, int length) {
        frame.add(key, value, offset, length);
        if (frame.length() >= FRAME_LENGTH) {
            append(kind, frame);
            frame.clear();
        }
    }

    private void writeHeld() {
        if (changes.length() > 0) {
            append(FrameHeader.CHANGES, changes);
            changes.clear();
        }
        while (!heldUndo.isEmpty()) {
            pushUndo(heldUndo.getFirst());
            spareLists.push(heldUndo.removeFirst());
        }
    }

    private void pushUndo(RecordList undo) {
        undoStack.push(append(FrameHeader.PUSH_UNDO, undo), undo.length());
    }

    private void appendSync() {
        BigEndian.putInt(number, 0, undoStack.size());
        writer.append(FrameHeader.SYNC, number, number.length);
        syncedLength = writer.length();
        committedSinceSync = false;
    }

    private long append(byte kind, RecordList records) {
        return writer.append(kind, records.bytes(), records.length());
    }
}
