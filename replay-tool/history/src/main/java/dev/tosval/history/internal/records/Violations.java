package dev.tosval.history.internal.records;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.SortedRecords;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.StateStore;
import java.util.ArrayList;
import java.util.List;

/** Walks a store's tables and notes what checks find wrong, each under the name of its record. */
public final class Violations {
    /** A walk stops once it has found this many. */
    public static final int LIMIT = 100;

    /** Gets a record with its key in two parts. */
    public interface RecordCheck {
        void check(Bytes32 first, Bytes32 second, Row row);
    }

    /** Ends the check of a record that cannot be read. The message completes a sentence about the record. */
    public static final class Unreadable extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        public Unreadable(String fault) {
            super(fault);
        }
    }

    private final StateStore store;
    private final List<String> found = new ArrayList<>();
    private String subject = "";

    public Violations(StateStore store) {
        this.store = store;
    }

    public void forEach(RecordLayout layout, RecordCheck check) {
        try (SortedRecords records = new SortedRecords(store, layout.table().id())) {
            while (found.size() < LIMIT && records.next()) {
                RecordKey key = records.key();
                about(layout.name() + " " + layout.keyOf(key));
                try {
                    check.check(
                            Bytes32.read(key.bytes(), 1), Bytes32.read(key.bytes(), 1 + Bytes32.LENGTH), records.row());
                } catch (Unreadable e) {
                    add(String.valueOf(e.getMessage()));
                } catch (IndexOutOfBoundsException | IllegalArgumentException _) {
                    add("is malformed");
                }
            }
        }
    }

    /** Names what the next violations are about. */
    public void about(String name) {
        subject = name.strip();
    }

    public void require(boolean condition, String otherwise) {
        if (!condition) {
            add(otherwise);
        }
    }

    public void add(String fault) {
        found.add(subject + " " + fault);
    }

    public List<String> found() {
        return List.copyOf(found);
    }
}
