package dev.tosval.offheap.internal.map;

import dev.tosval.core.internal.table.RecordTable;
import dev.tosval.core.internal.util.BigEndian;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordValue;
import dev.tosval.core.store.RecordVisitor;
import java.util.Arrays;

/**
 * Records of any length in a {@link GrowingMap}. A value is cut into pieces, of which only the last is shorter than
 * {@link #PIECE_LENGTH}, and may be empty. The first is stored under the record's key, and the others under longer keys
 * than any record has. Many threads may read at once, while none writes.
 *
 * <pre>
 * | key, padded with zeros to 65 bytes | u8 key length | i32 piece number |
 * </pre>
 */
final class PiecedMap implements AutoCloseable {
    private static final int PIECE_LENGTH = GrowingMap.MAX_VALUE_LENGTH;
    private static final int NUMBER_OFFSET = RecordKey.MAX_LENGTH + 1;

    private record Scratch(Slice key, Slice value, Prefetcher prefetcher) {
        Scratch() {
            this(new Slice(GrowingMap.MAX_KEY_LENGTH), new Slice(PIECE_LENGTH), new Prefetcher());
        }
    }

    private static final ThreadLocal<Scratch> READING = ThreadLocal.withInitial(Scratch::new);

    private final GrowingMap map;
    private final Scratch writing = new Scratch();

    PiecedMap(MapFiles files, MapSummary summary) {
        map = new GrowingMap(files, summary);
    }

    boolean read(RecordKey key, RecordValue value) {
        Scratch scratch = READING.get();
        Slice piece = scratch.value;
        try {
            if (!map.get(scratch.key.set(key.bytes(), 0, key.length()), piece)) {
                return false;
            }
            value.set(piece.array, 0, piece.length);
            for (int number = 1; piece.length == PIECE_LENGTH; number++) {
                if (!map.get(pieceKey(scratch.key, key.length(), number), piece)) {
                    throw new IllegalStateException("record " + key + " lacks piece " + number);
                }
                int at = value.length();
                System.arraycopy(piece.array, 0, value.resize(at + piece.length), at, piece.length);
            }
            return true;
        } catch (RuntimeException | InternalError e) {
            throw map.failure("read", e);
        }
    }

    /** Prefetches the keys of packed records from {@code start} on, while they are of one table. Returns where it stopped. */
    int prefetch(byte[] packed, int start, int end) {
        Scratch scratch = READING.get();
        int at = start;
        for (;
                at < end && !scratch.prefetcher.isFull() && Packed.table(packed, at) == Packed.table(packed, start);
                at = Packed.next(packed, at)) {
            map.addTo(scratch.prefetcher, scratch.key.set(packed, Packed.keyOffset(at), Packed.keyLength(packed, at)));
        }
        map.fetch(scratch.prefetcher);
        return at;
    }

    /** Stores or deletes a few records of a buffer, starting at a place, and returns the place of the next. */
    long writeBatch(RecordTable buffer, long first) {
        try {
            Prefetcher prefetcher = writing.prefetcher;
            long end = first;
            for (; !prefetcher.isFull() && end != RecordTable.NOWHERE; end = buffer.next(end)) {
                map.addTo(prefetcher, writing.key.set(buffer.page(end), buffer.keyOffset(end), buffer.keyLength(end)));
            }
            map.fetch(prefetcher);
            for (long place = first; place != end; place = buffer.next(place)) {
                byte[] page = buffer.page(place);
                writing.key.set(page, buffer.keyOffset(place), buffer.keyLength(place));
                write(writing.key, page, buffer.valueOffset(place), buffer.valueLength(place));
            }
            return end;
        } catch (RuntimeException | InternalError e) {
            throw map.failure("write", e);
        }
    }

    /** Visits every record. A segment is copied out first, so the visitor holds no lock and may take its time. */
    void scan(RecordVisitor visitor) {
        Scratch scratch = new Scratch();
        RecordKey key = new RecordKey();
        RecordValue whole = new RecordValue();
        RecordList firstPieces = new RecordList();
        for (int segment = 0; segment < map.segments(); segment++) {
            firstPieces.clear();
            try {
                map.forEachIn(segment, scratch.key, scratch.value, (k, v) -> {
                    if (k.length <= RecordKey.MAX_LENGTH) {
                        firstPieces.add(key.set(k.array, 0, k.length), v.array, 0, v.length);
                    }
                });
            } catch (RuntimeException | InternalError e) {
                throw map.failure("read", e);
            }
            firstPieces.forEach((k, bytes, offset, length) -> {
                if (length == PIECE_LENGTH && read(k, whole)) {
                    visitor.visit(k, whole.bytes(), 0, whole.length());
                } else {
                    visitor.visit(k, bytes, offset, length);
                }
            });
        }
    }

    long usedBytes() {
        return map.usedBytes();
    }

    MapSummary summary() {
        return map.summary();
    }

    @Override
    public void close() {
        map.close();
    }

    private void write(Slice key, byte[] value, int valueOffset, int valueLength) {
        int keyLength = key.length;
        int left = valueLength;
        for (int number = 1; ; number++) {
            int replaced = left < 0
                    ? map.remove(key, writing.value)
                    : map.put(
                            key,
                            writing.value.set(value, valueOffset + valueLength - left, Math.min(left, PIECE_LENGTH)));
            left = Math.max(left - PIECE_LENGTH, RecordTable.ABSENT);
            if (left < 0 && replaced != PIECE_LENGTH) {
                return; // neither the new value nor the old one goes on
            }
            pieceKey(key, keyLength, number);
        }
    }

    /** Turns a record's key, or the key of one of its pieces, into the key of another piece. */
    private static Slice pieceKey(Slice key, int keyLength, int number) {
        Arrays.fill(key.array, keyLength, RecordKey.MAX_LENGTH, (byte) 0);
        key.array[RecordKey.MAX_LENGTH] = (byte) keyLength;
        BigEndian.putInt(key.array, NUMBER_OFFSET, number);
        key.length = NUMBER_OFFSET + Integer.BYTES;
        return key;
    }
}
