package dev.tosval.history.internal.inspect;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.SortedRecords;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.fields.RecordLayout;
import dev.tosval.history.internal.fields.RecordLayouts;
import java.util.ArrayList;
import java.util.List;

/** Walks a store's tables and notes what checks find wrong, each under the name of its record. */
public final class Violations {
    /** A walk stops once it has found this many. */
    static final int LIMIT = 100;

    /** Gets a record with its key in two parts. */
    interface RecordCheck {
        void check(Bytes32 first, Bytes32 second, Row row);
    }

    private final StateStore store;
    private final List<String> found = new ArrayList<>();
    private String subject = "";

    public Violations(StateStore store) {
        this.store = store;
    }

    void forEach(Table table, RecordCheck check) {
        RecordLayout layout = RecordLayouts.of(table);
        try (SortedRecords records = new SortedRecords(store, table.id())) {
            while (found.size() < LIMIT && records.next()) {
                RecordKey key = records.key();
                about(layout.name() + " " + layout.keyOf(key));
                try {
                    check.check(
                            Bytes32.read(key.bytes(), 1), Bytes32.read(key.bytes(), 1 + Bytes32.LENGTH), records.row());
                } catch (IndexOutOfBoundsException | IllegalArgumentException _) {
                    add("is malformed");
                }
            }
        }
    }

    /** Names what the next violations are about. */
    void about(String name) {
        subject = name.strip();
    }

    void require(boolean condition, String otherwise) {
        if (!condition) {
            add(otherwise);
        }
    }

    void add(String fault) {
        found.add(subject + " " + fault);
    }

    public List<String> found() {
        return List.copyOf(found);
    }
}
