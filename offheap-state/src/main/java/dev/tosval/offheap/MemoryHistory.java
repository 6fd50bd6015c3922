package dev.tosval.offheap;

import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordValue;
import dev.tosval.core.store.StoreException;
import dev.tosval.offheap.internal.map.RecordMaps;
import java.util.concurrent.CompletableFuture;

/** The undo lists of a store without files, in a map of their own so that they too stay off the heap. */
final class MemoryHistory implements History {
    private final RecordMaps maps;
    private final RecordMaps undoLists;
    private final int undoLimit;
    private final RecordKey key = new RecordKey();
    private final RecordValue value = new RecordValue();
    private final RecordList record = new RecordList();
    private long commits;
    private int undoDepth;

    MemoryHistory(RecordMaps maps, Settings settings) {
        this.maps = maps;
        undoLists = settings.newMaps(null);
        undoLimit = settings.undoDepth();
    }

    @Override
    public void load(RecordList records) {
        undoDepth = 0;
    }

    @Override
    public void commit(RecordList undo) {
        if (undoLimit > 0) {
            record.clear();
            record.add(keyOf(commits++), undo.bytes(), 0, undo.length());
            undoLists.write(record);
            undoDepth = Math.min(undoDepth + 1, undoLimit);
        }
    }

    @Override
    public int undoDepth() {
        return undoDepth;
    }

    @Override
    public void undo(RecordList records) {
        if (!undoLists.read(keyOf(--commits), value)) {
            throw new StoreException("the undo list of commit " + commits + " is missing");
        }
        records.set(value.bytes(), 0, value.length());
        undoDepth--;
    }

    @Override
    public CompletableFuture<Void> sync() {
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public long verify() {
        maps.flush();
        return MapComparison.countEqual(maps, maps, "the in-memory store");
    }

    @Override
    public void finish() {}

    @Override
    public void release() {
        maps.close();
        undoLists.close();
    }

    private RecordKey keyOf(long commit) {
        BigEndian.putInt(key.resize(1 + Integer.BYTES), 1, Math.floorMod(commit, undoLimit));
        return key;
    }
}
