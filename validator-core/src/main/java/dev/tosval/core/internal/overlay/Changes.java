package dev.tosval.core.internal.overlay;

import dev.tosval.core.internal.primitive.PrefixSort;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * What one block did to the records. The overlay's thread only copies the written rows in; any thread may then sort the
 * copies. Reused from block to block.
 */
public final class Changes {
    private static final int INDEX_BITS = 26;

    private final Overlay overlay;
    private final RecordList after = new RecordList();
    private final RecordList before = new RecordList();
    private final RecordKey key = new RecordKey();
    private final IntConsumer captureSlice = this::captureSlice;
    private long[] order = {};
    private int firstLocal;
    private long heapBytes;

    // The copies. Each thread of a team packs a slice, and the first slice then takes in the others.
    private final PackedRows newValues = new PackedRows();
    private final SavedValues oldValues = new SavedValues();
    private final List<PackedRows> slices = new ArrayList<>(List.of(newValues));
    private int sliceCount = 1;
    private boolean emptiesInbox;

    private final PrefixSort sorter = new PrefixSort(INDEX_BITS, newValues::compareKeys);

    public Changes(Overlay overlay) {
        this.overlay = overlay;
    }

    /** Returns the new values, in ascending key order. */
    public RecordList after() {
        return after;
    }

    /** Returns the old values of the same keys, in any order. */
    public RecordList before() {
        return before;
    }

    /** Starts over with what the block in progress has changed in the tables that the state root covers. */
    public void collectShared() {
        capture();
        sortShared();
    }

    /** Starts over with all that the block in progress has changed. */
    public void collectAll() {
        collectShared();
        sortLocal();
    }

    /** Copies the rows that the block in progress has written. {@link Overlay#endBlock} does so too. */
    public void capture() {
        capture(false);
    }

    /** Starts over with the changes among the copied rows to the tables that the state root covers. */
    public void sortShared() {
        joinSlices();
        after.clear();
        before.clear();
        firstLocal = oldValues.size();
        sort(0, false);
    }

    /** Appends the changes among them to the local tables, whose keys sort last. */
    public void sortLocal() {
        sort(firstLocal, true);
    }

    /** Returns about how much of the heap this holds once it is sorted. */
    public long heapBytes() {
        return heapBytes;
    }

    // Rows are scattered over the heap, so each is visited once, and what gets sorted is the packed copies.
    void capture(boolean emptiesInbox) {
        Team team = overlay.teamForWrittenRows();
        while (slices.size() < team.size()) {
            slices.add(new PackedRows());
        }
        sliceCount = team.size();
        this.emptiesInbox = emptiesInbox;
        team.run(captureSlice);
        overlay.log.written.copyValuesTo(oldValues);
        long packed = 0;
        for (int i = 0; i < sliceCount; i++) {
            packed += slices.get(i).heapBytes();
        }
        heapBytes = Math.max(heapBytes, 3 * packed + oldValues.capacity()); // each sorted list is about as long again
    }

    private void captureSlice(int slice) {
        SavedRows written = overlay.log.written;
        PackedRows copies = slices.get(slice);
        copies.clear();
        int end = written.sliceStart(slice + 1, sliceCount);
        for (int i = written.sliceStart(slice, sliceCount); i < end; i++) {
            Row row = written.rowInTurn(i);
            copies.add(row);
            if (emptiesInbox) {
                row.clearCredit();
            }
        }
    }

    private void joinSlices() {
        for (int i = 1; i < sliceCount; i++) {
            newValues.addAll(slices.get(i));
        }
        sliceCount = 1;
    }

    private void sort(int from, boolean local) {
        if (order.length < oldValues.size()) {
            order = new long[oldValues.size() + oldValues.size() / 4];
        }
        int count = 0;
        for (int i = from; i < oldValues.size(); i++) {
            if (newValues.isLocal(i) != local) {
                firstLocal = Math.min(firstLocal, i);
            } else if (!newValues.matches(i, oldValues)) {
                oldValues.addTo(before, newValues.key(i, key), i);
                order[count++] = sorter.item(newValues.keyPrefix(i), i);
            }
        }
        sorter.sort(order, count);
        for (int i = 0; i < count; i++) {
            newValues.appendTo(after, sorter.index(order[i]));
        }
    }
}
