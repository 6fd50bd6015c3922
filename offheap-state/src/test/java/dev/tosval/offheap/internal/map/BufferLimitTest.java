package dev.tosval.offheap.internal.map;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.internal.table.RecordTable;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BufferLimitTest {
    private static final int LARGE_BYTES = 1 << 16;

    @Test
    void shouldStayLargeWhileRecordsRepeat() {
        assertThat(fills(2, 5)).allMatch(bytes -> bytes > LARGE_BYTES);
    }

    @Test
    void shouldShrinkWhenNothingRepeatsAndTryAgainLater() {
        List<Long> fills = fills(1, 514);
        assertThat(fills.subList(1, 513)).allMatch(bytes -> bytes < LARGE_BYTES / 8);
        assertThat(List.of(fills.getFirst(), fills.getLast())).allMatch(bytes -> bytes > LARGE_BYTES);
    }

    /** Returns the buffer's size each time it is full. */
    private static List<Long> fills(int writesPerKey, int count) {
        BufferLimit limit = new BufferLimit(LARGE_BYTES);
        RecordTable buffer = new RecordTable();
        List<Long> fills = new ArrayList<>();
        byte[] record = new byte[40];
        for (int write = 0; fills.size() < count; write++) {
            BigEndian.putInt(record, 0, write / writesPerKey);
            buffer.put(record, 0, record.length, record, 0, record.length);
            if (limit.isReachedAfter(1, buffer, true)) {
                fills.add(buffer.usedBytes());
                buffer.clear();
            }
        }
        return fills;
    }
}
