package example;

import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordValue;
import dev.tosval.core.store.RecordVisitor;
import dev.tosval.core.store.StateStore;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** A store of the host's own, where a node would have its database. The validator orders all calls, so it has no locks. */
final class HashMapStore implements StateStore {
    private final Map<String, byte[]> records = new HashMap<>();
    private final Deque<RecordList> undoLog = new ArrayDeque<>();

    @Override
    public boolean read(RecordKey key, RecordValue value) {
        byte[] stored = records.get(hex(key));
        if (stored != null) {
            value.set(stored, 0, stored.length);
        }
        return stored != null;
    }

    @Override
    public void scan(int table, RecordVisitor visitor) {
        RecordKey key = new RecordKey();
        records.forEach((storedKey, value) -> {
            byte[] bytes = HexFormat.of().parseHex(storedKey);
            if (key.set(bytes, 0, bytes.length).table() == table) {
                visitor.visit(key, value, 0, value.length);
            }
        });
    }

    @Override
    public void load(RecordList list) {
        list.forEach(this::write);
        undoLog.clear();
    }

    @Override
    public void commit(RecordList changes, RecordList undo) {
        changes.forEach(this::write);
        RecordList kept = new RecordList(); // the caller reuses its lists
        undo.forEach(kept::add);
        undoLog.addLast(kept);
        if (undoLog.size() > DEFAULT_UNDO_DEPTH) {
            undoLog.removeFirst();
        }
    }

    @Override
    public int undoDepth() {
        return undoLog.size();
    }

    @Override
    public void undo() {
        if (undoLog.isEmpty()) {
            throw new IllegalStateException("there is no commit to undo");
        }
        undoLog.removeLast().forEach(this::write);
    }

    /** A database would flush its log here. */
    @Override
    public CompletableFuture<Void> sync() {
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public void close() {}

    private void write(RecordKey key, byte[] bytes, int offset, int length) {
        if (length == RecordList.ABSENT) {
            records.remove(hex(key));
        } else {
            records.put(hex(key), Arrays.copyOfRange(bytes, offset, offset + length));
        }
    }

    private static String hex(RecordKey key) {
        return HexFormat.of().formatHex(key.bytes(), 0, key.length());
    }
}
