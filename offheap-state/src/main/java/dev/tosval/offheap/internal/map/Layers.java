package dev.tosval.offheap.internal.map;

import dev.tosval.core.internal.table.RecordTable;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordValue;
import java.util.Arrays;

/**
 * The buffers in front of a table's maps, newest first: the one that takes writes, then those that are set aside to drain.
 * A table replaces its layers whole, so a reader can tell by identity that none came or went.
 */
final class Layers {
    /** The value length of a record that no buffer knows of. */
    static final int NOT_HELD = -2;

    /** The value length from a read that met a write, and must be repeated. */
    static final int DISTURBED = -3;

    private final RecordTable[] buffers;

    Layers(RecordTable... buffers) {
        this.buffers = buffers;
    }

    RecordTable filling() {
        return buffers[0];
    }

    int setAside() {
        return buffers.length - 1;
    }

    Layers withFilling(RecordTable empty) {
        RecordTable[] more = new RecordTable[buffers.length + 1];
        more[0] = empty;
        System.arraycopy(buffers, 0, more, 1, buffers.length);
        return new Layers(more);
    }

    Layers withoutOldest() {
        return new Layers(Arrays.copyOf(buffers, buffers.length - 1));
    }

    /** Copies a record's newest value and returns its length, which may also be {@link RecordTable#ABSENT}. */
    int read(RecordKey key, RecordValue value) {
        long hash = RecordTable.hash(key.bytes(), 0, key.length());
        int length = NOT_HELD;
        for (int i = 0; length == NOT_HELD && i < buffers.length; i++) {
            length = read(buffers[i], hash, key, value);
        }
        return length;
    }

    long usedBytes() {
        long total = 0;
        for (RecordTable buffer : buffers) {
            total += buffer.usedBytes();
        }
        return total;
    }

    /** Reads without a lock, and trusts the result only if the versions that {@link RecordTable} keeps stood still. */
    private static int read(RecordTable buffer, long hash, RecordKey key, RecordValue value) {
        int layout = buffer.layoutVersion();
        try {
            long place = buffer.find(hash, key.bytes(), key.length());
            if (place == RecordTable.NOWHERE) {
                return buffer.layoutStayed(layout) ? NOT_HELD : DISTURBED;
            }
            int version = buffer.entryVersion(place);
            int length = buffer.valueLength(place);
            if (length < RecordTable.ABSENT || !buffer.layoutStayed(layout)) {
                return DISTURBED;
            }
            if (length != RecordTable.ABSENT) {
                value.set(buffer.page(place), buffer.valueOffset(place), length);
            }
            return buffer.entryStayed(place, version) && buffer.layoutStayed(layout) ? length : DISTURBED;
        } catch (RuntimeException e) {
            if (buffer.layoutStayed(layout)) {
                throw e;
            }
            return DISTURBED;
        }
    }
}
