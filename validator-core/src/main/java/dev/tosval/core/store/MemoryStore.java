package dev.tosval.core.store;

import dev.tosval.core.internal.table.RecordTable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A store on the heap, for tests, short histories and hosts that keep the state themselves. It costs next to nothing to
 * create, and nothing survives it. Threads follow the rules of {@link StateStore}.
 */
public final class MemoryStore implements StateStore {
    private final @Nullable RecordTable[] tables = new RecordTable[256];
    private final RecordVisitor writer = this::write;

    /** The undo lists of the latest commits, newest last. */
    private final Deque<RecordList> undoLists = new ArrayDeque<>();

    private final int undoLimit;

    /** Starts empty, able to undo {@link #DEFAULT_UNDO_DEPTH} commits. */
    public MemoryStore() {
        this(DEFAULT_UNDO_DEPTH);
    }

    /** Starts empty, able to undo {@code undoDepth} commits, which may be 0. */
    public MemoryStore(int undoDepth) {
        if (undoDepth < 0) {
            throw new IllegalArgumentException("the undo depth cannot be " + undoDepth);
        }
        undoLimit = undoDepth;
    }

    @Override
    public boolean read(RecordKey key, RecordValue value) {
        RecordTable records = tables[key.table()];
        if (records == null) {
            return false;
        }
        long place = records.find(key.bytes(), key.length());
        if (place == RecordTable.NOWHERE || records.valueLength(place) == RecordTable.ABSENT) {
            return false;
        }
        value.set(records.page(place), records.valueOffset(place), records.valueLength(place));
        return true;
    }

    @Override
    public void scan(int table, RecordVisitor visitor) {
        RecordTable records = tables[table];
        if (records == null) {
            return;
        }
        RecordKey key = new RecordKey();
        for (long place = records.first(); place != RecordTable.NOWHERE; place = records.next(place)) {
            if (records.valueLength(place) != RecordTable.ABSENT) {
                key.set(records.page(place), records.keyOffset(place), records.keyLength(place));
                visitor.visit(key, records.page(place), records.valueOffset(place), records.valueLength(place));
            }
        }
    }

    @Override
    public void load(RecordList records) {
        undoLists.clear();
        records.forEach(writer);
    }

    @Override
    public void commit(RecordList changes, RecordList undo) {
        changes.forEach(writer);
        if (undoLimit > 0) {
            RecordList copy = undoLists.size() == undoLimit ? undoLists.removeFirst() : new RecordList();
            copy.set(undo.bytes(), 0, undo.length());
            undoLists.addLast(copy);
        }
    }

    @Override
    public int undoDepth() {
        return undoLists.size();
    }

    @Override
    public void undo() {
        if (undoLists.isEmpty()) {
            throw new IllegalStateException("no commit is left to undo");
        }
        undoLists.removeLast().forEach(writer);
    }

    @Override
    public CompletableFuture<Void> sync() {
        return CompletableFuture.completedFuture(null);
    }

    /** Does nothing: the records stay readable until the store is collected. */
    @Override
    public void close() {}

    private void write(RecordKey key, byte[] bytes, int offset, int length) {
        RecordTable records = tables[key.table()];
        if (records == null) {
            records = new RecordTable();
            tables[key.table()] = records;
        }
        records.put(key.bytes(), 0, key.length(), bytes, offset, length);
        records.compactIfSparse();
    }
}
