package dev.tosval.offheap.internal.journal;

import dev.tosval.core.internal.util.BigEndian;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import dev.tosval.offheap.internal.disk.Disk;
import dev.tosval.core.internal.util.Futures;
import java.io.IOException;
import java.nio.file.Path;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordVisitor;

import java.util.random.RandomGenerator;

/**
 * One file that holds everything: a snapshot of the records, then each later write, with the undo lists between them.
 * Only what precedes a sync frame counts. {@link #rewrite} replaces the file, atomically, by one that starts with a
 * fresh snapshot. One thread at a time uses a journal.
 */
public final class Journal implements AutoCloseable {
    public static final String FILE = "state.journal";

    /** The next journal, while it is being written. */
    public static final String DRAFT = "state.journal.new";

    private static final int SNAPSHOT_FRAME_LENGTH = 1 << 18;

    private final Path path;
    private final FrameWriter writer;
    private final RandomGenerator salts;
    private final int undoLimit;
    private final byte[] number = new byte[Integer.BYTES];
    private UndoStack undoStack = new UndoStack();
    private CompletableFuture<Void> lastSync = CompletableFuture.completedFuture(null);
    private long syncedLength;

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
    public void replay(Consumer<RecordList> loads, Consumer<RecordList> changes) {
        RecordList records = new RecordList();
        try (FrameReader reader = new FrameReader(path)) {
            for (long position = JournalHeader.LENGTH; position < syncedLength; ) {
                position = reader.read(position);
                switch (reader.kind()) {
                    case FrameHeader.LOAD -> loads.accept(reader.copyPayloadTo(records));
                    case FrameHeader.CHANGES -> changes.accept(reader.copyPayloadTo(records));
                    default -> {}
                }
            }
        } catch (IOException e) {
            throw Disk.failure("read", path, e);
        }
    }

    public void load(RecordList records) {
        append(FrameHeader.LOAD, records);
        undoStack.keepNewest(0);
    }

    public void commit(RecordList changes, RecordList undo) {
        append(FrameHeader.CHANGES, changes);
        if (undoLimit > 0) {
            pushUndo(undo);
        }
    }

    public int undoDepth() {
        return undoStack.size();
    }

    /** Takes back the latest commit and leaves in {@code records} what that writes. */
    public void undo(RecordList records) {
        writer.flush();
        try (FrameReader reader = new FrameReader(path)) {
            reader.read(undoStack.pop());
            append(FrameHeader.CHANGES, reader.copyPayloadTo(records));
            writer.append(FrameHeader.POP_UNDO, number, 0);
        } catch (IOException e) {
            throw Disk.failure("read", path, e);
        }
    }

    public CompletableFuture<Void> sync() {
        if (writer.length() > syncedLength) {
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
        snapshot.accept((key, bytes, offset, length) -> {
            records.add(key, bytes, offset, length);
            if (records.length() >= SNAPSHOT_FRAME_LENGTH) {
                append(FrameHeader.LOAD, records);
                records.clear();
            }
        });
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
        return undoStack.bytes();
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

    private void pushUndo(RecordList undo) {
        undoStack.keepNewest(undoLimit - 1);
        undoStack.push(append(FrameHeader.PUSH_UNDO, undo), undo.length());
    }

    private void appendSync() {
        BigEndian.putInt(number, 0, undoStack.size());
        writer.append(FrameHeader.SYNC, number, number.length);
        syncedLength = writer.length();
    }

    private long append(byte kind, RecordList records) {
        return writer.append(kind, records.bytes(), records.length());
    }
}
