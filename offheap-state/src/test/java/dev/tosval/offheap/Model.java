package dev.tosval.offheap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordValue;
import dev.tosval.core.store.StateStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * What a store should hold, as an immutable value. Keys and values are hex.
 *
 * @param undoLists for each commit that can be undone, oldest first, the values it replaced
 */
record Model(Map<String, String> records, List<Map<String, Optional<String>>> undoLists) {
    static final Model EMPTY = new Model(Map.of(), List.of());

    private static final HexFormat HEX = HexFormat.of();

    static Map<String, String> scan(StateStore store) {
        Map<String, String> records = new HashMap<>();
        RecordValue value = new RecordValue();
        for (int table = 0; table < 256; table++) {
            store.scan(table, (key, bytes, offset, length) -> {
                String hex = HEX.formatHex(bytes, offset, offset + length);
                assertThat(records.put(key.toString(), hex)).isNull();
                assertThat(store.read(key, value) ? HEX.formatHex(value.bytes(), 0, value.length()) : null)
                        .isEqualTo(hex);
            });
        }
        return records;
    }

    /** Returns writes and deletions over three tables: values of one length, of many, and of several pieces. */
    static Map<String, Optional<String>> randomChanges(SplittableRandom random, int count) {
        Map<String, Optional<String>> changes = new TreeMap<>();
        for (int i = 0; i < count; i++) {
            int kind = random.nextInt(40);
            String key = kind == 0
                    ? "0b%02x".formatted(random.nextInt(3))
                    : kind < 10 ? "05%080x".formatted(random.nextInt(60)) : "02%064x".formatted(random.nextInt(500));
            byte[] value = new byte
                    [kind == 0 ? random.nextInt(5) * 4_400 + random.nextInt(2) : kind < 10 ? random.nextInt(400) : 41];
            random.nextBytes(value);
            changes.put(key, random.nextInt(6) == 0 ? Optional.empty() : Optional.of(HEX.formatHex(value)));
        }
        return changes;
    }

    Model load(StateStore store, Map<String, Optional<String>> changes) {
        store.load(pack(changes));
        return new Model(with(changes), List.of());
    }

    Model commit(StateStore store, Map<String, Optional<String>> changes, int undoLimit) {
        Map<String, Optional<String>> undo = new TreeMap<>();
        changes.keySet().forEach(key -> undo.put(key, Optional.ofNullable(records.get(key))));
        store.commit(pack(changes), pack(undo));
        List<Map<String, Optional<String>>> lists = new ArrayList<>(undoLists);
        lists.add(undo);
        return new Model(with(changes), lists.subList(Math.max(0, lists.size() - undoLimit), lists.size()));
    }

    Model undo(StateStore store) {
        store.undo();
        return new Model(with(undoLists.getLast()), List.copyOf(undoLists.subList(0, undoLists.size() - 1)));
    }

    /** Checks the records, and again after each undo until none is left. */
    void assertHeldWithAllUndo(StateStore store) {
        for (Model model = this; ; model = model.undo(store)) {
            assertThat(scan(store)).isEqualTo(model.records);
            assertThat(store.undoDepth()).isEqualTo(model.undoLists.size());
            if (model.undoLists.isEmpty()) {
                return;
            }
        }
    }

    private Map<String, String> with(Map<String, Optional<String>> changes) {
        Map<String, String> next = new HashMap<>(records);
        changes.forEach((key, value) -> next.compute(key, (_, _) -> value.orElse(null)));
        return next;
    }

    private static RecordList pack(Map<String, Optional<String>> changes) {
        RecordList list = new RecordList();
        changes.forEach((key, value) -> {
            byte[] bytes = HEX.parseHex(value.orElse(""));
            list.add(
                    new RecordKey().set(HEX.parseHex(key), 0, key.length() / 2),
                    bytes,
                    0,
                    value.isPresent() ? bytes.length : RecordList.ABSENT);
        });
        return list;
    }
}
