package dev.tosval.history.internal.records.inspect;

import static dev.tosval.core.internal.primitive.Unsigned.below;

import dev.tosval.core.internal.overlay.SortedRecords;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.StateStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The records on which two states differ, in key order. Derived ones count only if nothing else explains them. */
public final class StateDiff {
    private final Found primary;
    private final Found derived;

    /** Keeps at most {@code limit} changes, an unsigned number. */
    public StateDiff(long limit) {
        primary = new Found(limit);
        derived = new Found(limit);
    }

    public void compare(StateStore first, StateStore second) {
        compareFrom(1, first, second);
    }

    /** Compares only the tables from this id up. */
    void compareFrom(int firstTable, StateStore first, StateStore second) {
        for (int table = firstTable; table < Table.FIRST_LOCAL_ID; table++) {
            try (SortedRecords before = new SortedRecords(first, table);
                    SortedRecords after = new SortedRecords(second, table)) {
                merge(before, after);
            }
        }
    }

    public long count() {
        return shown().count;
    }

    public List<RecordChange> listed() {
        return shown().changes;
    }

    private Found shown() {
        return primary.count > 0 ? primary : derived;
    }

    private void merge(SortedRecords before, SortedRecords after) {
        boolean hasBefore = before.next();
        boolean hasAfter = after.next();
        while (hasBefore || hasAfter) {
            int order = hasBefore && hasAfter ? compareKeys(before.key(), after.key()) : hasBefore ? -1 : 1;
            byte[] old = order <= 0 ? valueOf(before) : null;
            byte[] now = order >= 0 ? valueOf(after) : null;
            if (!Arrays.equals(old, now)) {
                RecordChange change = RecordChange.of(order <= 0 ? before.key() : after.key(), old, now);
                (change.isDerived() ? derived : primary).add(change);
            }
            hasBefore = order <= 0 ? before.next() : hasBefore;
            hasAfter = order >= 0 ? after.next() : hasAfter;
        }
    }

    private static int compareKeys(RecordKey a, RecordKey b) {
        return Arrays.compareUnsigned(a.bytes(), 0, a.length(), b.bytes(), 0, b.length());
    }

    private static byte[] valueOf(SortedRecords records) {
        return Arrays.copyOf(records.value().bytes(), records.value().length());
    }

    private static final class Found {
        final List<RecordChange> changes = new ArrayList<>();
        final long limit;
        long count;

        Found(long limit) {
            this.limit = limit;
        }

        void add(RecordChange change) {
            if (below(count++, limit)) {
                changes.add(change);
            }
        }
    }
}
