package dev.tosval.core.store;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a store should hold, in plain collections. Records are staged, then written to the model and a store alike. */
final class StoreModel {
    private static final byte[] NOTHING = {};

    /** Every key ever written, in hex, so that the deleted ones are checked too. */
    private final Map<String, Optional<byte[]>> records = new HashMap<>();

    private final Deque<Map<String, Optional<byte[]>>> replaced = new ArrayDeque<>();
    private final Map<String, Optional<byte[]>> staged = new TreeMap<>();

    /** Returns a key of zeros between its table and, if there is room, a number. */
    static RecordKey key(int table, int length, int number) {
        byte[] bytes = new byte[length];
        bytes[length - 1] = (byte) number;
        bytes[0] = (byte) table;
        return new RecordKey().set(bytes, 0, length);
    }

    void stage(RecordKey key, byte @Nullable [] value) {
        staged.put(key.toString(), Optional.ofNullable(value));
    }

    void load(StateStore store) {
        RecordList list = pack(staged);
        store.load(list);
        spoil(list);
        replaced.clear();
        applyStaged();
    }

    void commit(StateStore store) {
        Map<String, Optional<byte[]>> before = new TreeMap<>();
        staged.keySet().forEach(key -> before.put(key, records.getOrDefault(key, Optional.empty())));
        RecordList changes = pack(staged);
        RecordList undo = pack(before);
        store.commit(changes, undo);
        spoil(changes);
        spoil(undo);
        replaced.addLast(before);
        applyStaged();
    }

    void undo(StateStore store) {
        store.undo();
        records.putAll(replaced.removeLast());
    }

    /** Reads and scans the whole store, and describes the first record that is wrong. */
    Optional<String> firstDifference(StateStore store) {
        List<String> faults = new ArrayList<>();
        Set<String> scanned = new HashSet<>();
        RecordValue value = new RecordValue();
        for (int i = 0; i < 256; i++) {
            int table = i;
            store.scan(table, (key, bytes, offset, length) -> {
                store.read(parse(key.toString()), value); // a visitor may read, and that must not disturb its record
                if (key.table() != table || !scanned.add(key.toString()) || !holds(key, bytes, offset, length)) {
                    faults.add("the scan of table " + table + " gives a wrong or repeated " + key);
                }
            });
        }
        Set<String> scannedInParts = new HashSet<>();
        for (int table = 0; table < 256; table++) {
            store.scanInParts(table)
                    .forEach(part -> part.accept((key, bytes, offset, length) -> {
                        if (!scannedInParts.add(key.toString()) || !holds(key, bytes, offset, length)) {
                            faults.add("a scan in parts gives a wrong or repeated " + key);
                        }
                    }));
        }
        if (!scannedInParts.equals(scanned)) {
            faults.add("a scan in parts gives other records than a whole one");
        }
        records.forEach((name, expected) -> {
            RecordKey key = parse(name);
            if (store.read(key, value) ? !holds(key, value.bytes(), 0, value.length()) : expected.isPresent()) {
                faults.add("a read gives the wrong answer for " + name);
            } else if (expected.isPresent() && !scanned.contains(name)) {
                faults.add("the scan leaves out " + name);
            }
        });
        return faults.stream().findFirst();
    }

    private boolean holds(RecordKey key, byte[] bytes, int offset, int length) {
        return records.getOrDefault(key.toString(), Optional.empty())
                .filter(value -> length >= 0 && Arrays.equals(value, 0, value.length, bytes, offset, offset + length))
                .isPresent();
    }

    private void applyStaged() {
        records.putAll(staged);
        staged.clear();
    }

    private static RecordList pack(Map<String, Optional<byte[]>> records) {
        RecordList list = new RecordList();
        records.forEach((key, value) -> list.add(
                parse(key), value.orElse(NOTHING), 0, value.map(v -> v.length).orElse(RecordList.ABSENT)));
        return list;
    }

    /** Catches a store that keeps the caller's buffer. */
    private static void spoil(RecordList list) {
        Arrays.fill(list.bytes(), (byte) 0x55);
    }

    private static RecordKey parse(String hex) {
        byte[] bytes = HexFormat.of().parseHex(hex);
        return new RecordKey().set(bytes, 0, bytes.length);
    }
}
