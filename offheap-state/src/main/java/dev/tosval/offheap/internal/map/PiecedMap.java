package dev.tosval.offheap.internal.map;

import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.internal.table.RecordTable;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordValue;
import dev.tosval.core.store.RecordVisitor;
import dev.tosval.core.store.StoreException;
import java.util.Arrays;
import java.util.concurrent.locks.StampedLock;
import java.util.function.LongFunction;

/**
 * Records of any length in a {@link FixedMap}. A value is cut into pieces, of which only the last is shorter than
 * {@link #PIECE_LENGTH}, and may be empty. The first is stored under the record's key, and the others under longer keys
 * than any record has. One thread at a time writes, and others may read different records meanwhile.
 *
 * <pre>
 * | key, padded with zeros to 65 bytes | u8 key length | i32 piece number |
 * </pre>
 */
final class PiecedMap implements AutoCloseable {
    private static final int PIECE_LENGTH = FixedMap.MAX_VALUE_LENGTH;
    private static final int NUMBER_OFFSET = RecordKey.MAX_LENGTH + 1;

    private final MapFiles files;
    private final MapSummary opened;
    private final FixedMap map;

    /** Readers share it, and closing takes it for good: an unmapped page would crash them. */
    private final StampedLock pins = new StampedLock();

    private volatile long usedBytes;

    PiecedMap(MapFiles files, MapSummary summary) {
        this.files = files;
        opened = summary;
        map = new FixedMap(files, summary);
        publishUsedBytes();
    }

    /** Keeps the map open until {@link #unpin}, or returns false if it is too late for that. */
    boolean tryPin() {
        return pins.tryReadLock() != 0;
    }

    void unpin() {
        pins.tryUnlockRead();
    }

    boolean read(RecordKey key, long hash, RecordValue value) {
        Scratch scratch = Scratch.ofThisThread();
        Slice piece = scratch.value();
        try {
            if (!map.get(scratch.key().set(key.bytes(), 0, key.length()).withHash(hash), piece)) {
                return false;
            }
            value.set(piece.array, 0, piece.length);
            for (int number = 1; piece.length == PIECE_LENGTH; number++) {
                if (!map.get(pieceKey(scratch.key(), key.length(), number), piece)) {
                    throw new IllegalStateException("record " + key + " lacks piece " + number);
                }
                int at = value.length();
                System.arraycopy(piece.array, 0, value.resize(at + piece.length), at, piece.length);
            }
            return true;
        } catch (RuntimeException | InternalError e) {
            throw failure("read", e);
        }
    }

    void addTo(Prefetcher batch, long hash) {
        map.addTo(batch, hash);
    }

    boolean hasRoomFor(Load more) {
        return map.hasRoomFor(more);
    }

    /** Stores or deletes these records of a buffer. */
    void write(RecordTable buffer, PendingWrites writes) {
        Scratch scratch = Scratch.ofThisThread();
        try {
            for (int first = 0; first < writes.count(); first += Prefetcher.BATCH) {
                writeBatch(buffer, writes, first, scratch);
            }
        } catch (RuntimeException | InternalError e) {
            throw failure("write", e);
        }
        publishUsedBytes();
    }

    /** Adds each record to the map that its hash selects, which nobody else uses yet. */
    void copyTo(LongFunction<PiecedMap> targets) {
        Scratch scratch = new Scratch();
        for (int segment = 0; segment < map.segments(); segment++) {
            try {
                map.forEachIn(segment, scratch.key(), scratch.value(), (key, piece) -> {
                    long recordHash = key.hashWith(opened.seed()).hash();
                    if (key.length > RecordKey.MAX_LENGTH) {
                        recordHash = Slice.hash(opened.seed(), key.array, 0, key.array[RecordKey.MAX_LENGTH]);
                    }
                    PiecedMap target = targets.apply(recordHash);
                    target.map.add(key, piece);
                    target.publishUsedBytes();
                });
            } catch (RuntimeException | InternalError e) {
                throw failure("copy", e);
            }
        }
    }

    /** Visits every record. A segment is copied out first, so the visitor holds no lock and may take its time. */
    void scan(RecordVisitor visitor) {
        if (usedBytes == 0) {
            return;
        }
        Scratch scratch = new Scratch();
        RecordKey key = new RecordKey();
        RecordValue whole = new RecordValue();
        RecordList firstPieces = new RecordList();
        for (int segment = 0; segment < map.segments(); segment++) {
            firstPieces.clear();
            try {
                map.forEachIn(segment, scratch.key(), scratch.value(), (k, v) -> {
                    if (k.length <= RecordKey.MAX_LENGTH) {
                        firstPieces.add(key.set(k.array, 0, k.length), v.array, 0, v.length);
                    }
                });
            } catch (RuntimeException | InternalError e) {
                throw failure("read", e);
            }
            firstPieces.forEach((k, bytes, offset, length) -> {
                if (length == PIECE_LENGTH && read(k, Slice.hash(opened.seed(), k.bytes(), 0, k.length()), whole)) {
                    visitor.visit(k, whole.bytes(), 0, whole.length());
                } else {
                    visitor.visit(k, bytes, offset, length);
                }
            });
        }
    }

    /** Any thread may ask. */
    long usedBytes() {
        return usedBytes;
    }

    MapSummary summary() {
        return new MapSummary(opened.name(), opened.seed(), opened.shape(), map.load());
    }

    /** Waits for the readers, then frees the map. */
    @Override
    public void close() {
        if (!pins.isWriteLocked()) {
            pins.writeLock();
            map.close();
        }
    }

    void delete() {
        close();
        files.delete(opened.name());
    }

    private void writeBatch(RecordTable buffer, PendingWrites writes, int first, Scratch scratch) {
        int end = Math.min(first + Prefetcher.BATCH, writes.count());
        scratch.prefetcher().fetch(buffer, writes, first, end);
        for (int i = first; i < end; i++) {
            map.addTo(scratch.prefetcher(), writes.hash(i));
        }
        scratch.prefetcher().fetch();
        for (int i = first; i < end; i++) {
            long place = writes.place(i);
            byte[] page = buffer.page(place);
            scratch.key()
                    .set(page, buffer.keyOffset(place), buffer.keyLength(place))
                    .withHash(writes.hash(i));
            write(scratch, page, buffer.valueOffset(place), buffer.valueLength(place));
        }
    }

    private void write(Scratch scratch, byte[] value, int valueOffset, int valueLength) {
        Slice key = scratch.key();
        int keyLength = key.length;
        int left = valueLength;
        for (int number = 1; ; number++) {
            int replaced = left < 0
                    ? map.remove(key, scratch.value())
                    : map.put(
                            key,
                            scratch.value().set(value, valueOffset + valueLength - left, Math.min(left, PIECE_LENGTH)));
            left = Math.max(left - PIECE_LENGTH, RecordTable.ABSENT);
            if (left < 0 && replaced != PIECE_LENGTH) {
                return; // neither the new value nor the old one goes on
            }
            pieceKey(key, keyLength, number);
        }
    }

    /** Turns a record's key, or the key of one of its pieces, into the key of another piece. */
    private Slice pieceKey(Slice key, int keyLength, int number) {
        Arrays.fill(key.array, keyLength, RecordKey.MAX_LENGTH, (byte) 0);
        key.array[RecordKey.MAX_LENGTH] = (byte) keyLength;
        BigEndian.putInt(key.array, NUMBER_OFFSET, number);
        key.length = NUMBER_OFFSET + Integer.BYTES;
        return key.hashWith(opened.seed());
    }

    private void publishUsedBytes() {
        usedBytes = map.load().chunks() * opened.shape().chunkLength();
    }

    private StoreException failure(String action, Throwable cause) {
        return files.failure(action, opened.name(), cause);
    }
}
