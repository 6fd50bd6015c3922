package dev.tosval.core.internal.overlay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.RecordList;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The overlay against sorted maps that are copied at every savepoint. */
class OverlayTest {
    private static final List<Table> TABLES = List.of(new Table(2, 32), new Table(5, 40), new Table(0xf0, 64));
    private static final HexFormat HEX = HexFormat.of();

    private final MemoryStore store = new MemoryStore();
    private final Overlay overlay = new Overlay(store);

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void shouldCommitExactlyWhatSurvivesUndoInKeyOrder(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Map<String, String> committed = new TreeMap<>();
        for (int block = 0; block < 200; block++) {
            Map<String, String> pending = new TreeMap<>(committed);
            for (int transaction = random.nextInt(12); transaction > 0; transaction--) {
                Map<String, String> before = new TreeMap<>(pending);
                overlay.beginTransaction();
                for (int write = random.nextInt(5); write > 0; write--) {
                    writeAtRandom(random, pending);
                }
                if (random.nextInt(3) == 0) {
                    overlay.undoTransaction();
                    pending = before;
                }
            }
            if (random.nextInt(4) == 0) {
                overlay.undoBlock();
            } else {
                commitAndCompare(committed, pending);
                committed = pending;
            }
        }
        assertThat(sorted())
                .containsExactlyElementsOf(committed.entrySet().stream()
                        .map(e -> e.getKey() + "=" + e.getValue())
                        .toList());
    }

    @Test
    void shouldKeepWrittenRowsWhenTheCacheEmptiesItself() {
        Table table = new Table(1, 8);
        overlay.row(table, -1).set(new byte[] {42});
        fillTheCache(table);

        assertThat(overlay.row(table, -1).toArray()).containsExactly(42);
    }

    @Test
    void shouldKeepAnEndedBlocksRowsUntilItIsStored() {
        Table table = new Table(1, 8);
        overlay.row(table, -1).set(new byte[] {42});
        long mark = overlay.endBlock(new Changes(overlay));
        overlay.row(table, -1).set(new byte[] {43});
        overlay.undoBlock();

        fillTheCache(table);
        assertThat(overlay.row(table, -1).toArray()).containsExactly(42);

        overlay.stored(mark);
        fillTheCache(table);
        assertThat(overlay.row(table, -1).exists())
                .as("it was read from the store again")
                .isFalse();
    }

    private void fillTheCache(Table table) {
        for (int i = 0; i < 200_000; i++) {
            overlay.beginTransaction();
            assertThat(overlay.row(table, i).length()).isZero();
        }
    }

    private void writeAtRandom(SplittableRandom random, Map<String, String> model) {
        Table table = TABLES.get(random.nextInt(TABLES.size()));
        // Few first words, so that many keys share the prefix that the fast sort goes by.
        Bytes32 first = new MutableBytes32().set(random.nextInt(3) - 1, 0, 0, random.nextInt(5) - 2);
        Bytes32 second =
                table.keyLength() == 32 ? Bytes32.ZERO : new MutableBytes32().set(random.nextInt(3) - 1, 0, 0, 0);
        String key = (HEX.toHexDigits((byte) table.id()) + first + second).substring(0, 2 + 2 * table.keyLength());
        Row row = overlay.row(table, first, second);
        assertThat(row.exists() ? HEX.formatHex(row.toArray()) : null).isEqualTo(model.get(key));
        if (random.nextInt(4) == 0) {
            row.delete();
            model.remove(key);
        } else {
            byte[] value = new byte[random.nextBoolean() ? 0 : random.nextInt(100)];
            random.nextBytes(value);
            row.set(value);
            model.put(key, HEX.formatHex(value));
        }
    }

    private void commitAndCompare(Map<String, String> before, Map<String, String> after) {
        Changes changes = overlay.changes();
        changes.collectAll();
        List<String> keys = Stream.concat(before.keySet().stream(), after.keySet().stream())
                .filter(key -> !Objects.equals(before.get(key), after.get(key)))
                .distinct()
                .sorted()
                .toList();

        assertThat(lines(changes.after()))
                .isEqualTo(keys.stream().map(key -> key + "=" + after.get(key)).toList());
        assertThat(lines(changes.before()))
                .containsExactlyInAnyOrderElementsOf(
                        keys.stream().map(key -> key + "=" + before.get(key)).toList());
        store.commit(changes.after(), changes.before());
        overlay.blockStored();
    }

    private static List<String> lines(RecordList records) {
        List<String> lines = new ArrayList<>();
        records.forEach((key, bytes, offset, length) -> lines.add(
                key + "=" + (length == RecordList.ABSENT ? null : HEX.formatHex(bytes, offset, offset + length))));
        return lines;
    }

    private List<String> sorted() {
        List<String> lines = new ArrayList<>();
        for (Table table : TABLES) {
            try (SortedRecords records = new SortedRecords(store, table.id())) {
                while (records.next()) {
                    lines.add(records.key() + "=" + HEX.formatHex(records.row().toArray()));
                }
            }
        }
        return lines;
    }
}
