package dev.tosval.offheap.internal.map;

import dev.tosval.core.internal.primitive.Futures;
import dev.tosval.core.internal.table.RecordTable;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordValue;
import dev.tosval.core.store.RecordVisitor;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * The maps of one table: none, then one, and from a certain size on {@link #PARTS} of them, split by key hash. Parts are
 * written side by side and outgrown one by one. Readers never wait for growth, since they use the old map until its copy
 * is complete.
 *
 * <p>The table's own thread calls {@link #write}. Other threads may meanwhile read the keys that it is not writing.
 */
final class PartedMap implements AutoCloseable {
    private static final int PART_BITS = 4;
    static final int PARTS = 1 << PART_BITS;

    private final MapFiles files;
    private final int table;
    private final long seed;
    private final long splitBytes;
    private final Executor partThreads;

    /** What each part is about to be given. Its monitor keeps a snapshot and a write of that part apart. */
    private final List<PendingWrites> pending =
            Stream.generate(PendingWrites::new).limit(PARTS).toList();

    /** Replaced whole on each change. */
    private volatile PiecedMap[] maps = {};

    private volatile Load expected = Load.NONE;

    PartedMap(MapFiles files, int table, long seed, long splitBytes, Executor partThreads) {
        this.files = files;
        this.table = table;
        this.seed = seed;
        this.splitBytes = splitBytes;
        this.partThreads = partThreads;
    }

    /** Takes on the next map whose file exists, before any other use. */
    void open(MapSummary summary) {
        PiecedMap[] more = Arrays.copyOf(maps, maps.length + 1);
        more[maps.length] = new PiecedMap(files, summary);
        maps = more;
    }

    /** Says how large the table will get, which counts only once it is split. */
    void expect(Load load) {
        expected = load;
    }

    @SuppressWarnings("ReferenceEquality") // the array is replaced, never changed
    boolean read(RecordKey key, RecordValue value) {
        PiecedMap[] seen = maps;
        if (isEmpty(seen)) {
            return false;
        }
        long hash = Slice.hash(seed, key.bytes(), 0, key.length());
        while (true) {
            PiecedMap map = seen[partOf(hash, seen.length)];
            if (map.tryPin()) {
                try {
                    return map.read(key, hash, value);
                } finally {
                    map.unpin();
                }
            }
            PiecedMap[] newer = maps;
            if (newer == seen) {
                throw new IllegalStateException("the store is closed");
            }
            seen = newer;
        }
    }

    /** Prefetches a batch of packed records from {@code start} on, while they are of this table. Returns where it stopped. */
    int prefetch(byte[] packed, int start, int end) {
        PiecedMap[] seen = maps;
        if (isEmpty(seen)) {
            return Packed.next(packed, start);
        }
        Prefetcher prefetcher = Scratch.ofThisThread().prefetcher();
        int pinned = 0; // a bit for each part
        int at = start;
        for (; at < end && !prefetcher.isFull() && Packed.table(packed, at) == table; at = Packed.next(packed, at)) {
            long hash = Slice.hash(seed, packed, Packed.keyOffset(at), Packed.keyLength(packed, at));
            int part = partOf(hash, seen.length);
            if ((pinned & 1 << part) != 0 || seen[part].tryPin()) {
                pinned |= 1 << part;
                seen[part].addTo(prefetcher, hash);
            }
        }
        try {
            prefetcher.fetch();
        } finally {
            for (; pinned != 0; pinned &= pinned - 1) {
                seen[Integer.numberOfTrailingZeros(pinned)].unpin();
            }
        }
        return at;
    }

    /** Makes the first map, if this much will go into one. */
    void prepareFor(long entries, long bytes) {
        if (maps.length == 0 && bytes <= splitBytes) {
            Load load = new Load(entries, bytes / MapShape.chunkLengthOf(table));
            maps = new PiecedMap[] {create(MapName.first(table, MapName.WHOLE), load)};
        }
    }

    /** Stores or deletes every record of a buffer. */
    void write(RecordTable buffer) {
        if (maps.length < PARTS && usedBytes() + buffer.usedBytes() > splitBytes) {
            share(buffer, PARTS);
            split();
        } else {
            share(buffer, Math.max(maps.length, 1));
        }
        if (maps.length == 0) {
            maps = new PiecedMap[] {
                create(MapName.first(table, MapName.WHOLE), pending.getFirst().load())
            };
        }
        if (maps.length == 1) {
            writePart(0, buffer);
        } else {
            forEachPart(part -> writePart(part, buffer));
        }
    }

    /** Returns the maps, for a scan while no write is under way. */
    List<PiecedMap> parts() {
        return List.of(maps);
    }

    /** Visits every record, some perhaps twice, between writes that go on. */
    void snapshot(RecordVisitor visitor) {
        for (int part = 0; part < maps.length; part++) {
            synchronized (pending.get(part)) {
                maps[part].scan(visitor);
            }
        }
    }

    long usedBytes() {
        long total = 0;
        for (PiecedMap map : maps) {
            total += map.usedBytes();
        }
        return total;
    }

    Stream<MapSummary> summaries() {
        return Arrays.stream(maps).map(PiecedMap::summary);
    }

    @Override
    public void close() {
        for (PiecedMap map : maps) {
            map.close();
        }
    }

    private void share(RecordTable buffer, int parts) {
        pending.forEach(PendingWrites::clear);
        for (long place = buffer.first(); place != RecordTable.NOWHERE; place = buffer.next(place)) {
            int keyLength = buffer.keyLength(place);
            long hash = Slice.hash(seed, buffer.page(place), buffer.keyOffset(place), keyLength);
            pending.get(partOf(hash, parts))
                    .add(place, hash, keyLength, buffer.valueLength(place), MapShape.chunkLengthOf(table));
        }
    }

    private void writePart(int part, RecordTable buffer) {
        PendingWrites writes = pending.get(part);
        synchronized (writes) {
            if (!maps[part].hasRoomFor(writes.load())) {
                grow(part, writes.load());
            }
            maps[part].write(buffer, writes);
        }
    }

    private void grow(int part, Load coming) {
        PiecedMap outgrown = maps[part];
        MapSummary summary = outgrown.summary();
        PiecedMap larger = create(summary.name().next(), summary.load().plus(coming));
        try {
            outgrown.copyTo(_ -> larger);
        } catch (RuntimeException | Error e) {
            larger.close();
            throw e;
        }
        synchronized (this) {
            PiecedMap[] changed = maps.clone();
            changed[part] = larger;
            maps = changed;
        }
        outgrown.delete();
    }

    private void split() {
        PiecedMap whole = maps.length == 0 ? null : maps[0];
        Load share = whole == null ? Load.NONE : whole.summary().load().dividedBy(PARTS);
        PiecedMap[] parts = new PiecedMap[PARTS];
        synchronized (pending.getFirst()) {
            try {
                forEachPart(part -> parts[part] = create(
                        MapName.first(table, part),
                        atLeastExpected(share.plus(pending.get(part).load()))));
                if (whole != null) {
                    whole.copyTo(hash -> parts[partOf(hash, PARTS)]);
                }
            } catch (RuntimeException | Error e) {
                Arrays.stream(parts).filter(Objects::nonNull).forEach(PiecedMap::close);
                throw e;
            }
            maps = parts;
        }
        if (whole != null) {
            whole.delete();
        }
    }

    /** A size that is known needs only half of the margin that {@link MapShape} gives. */
    private Load atLeastExpected(Load ofPart) {
        Load known = expected.dividedBy(2 * PARTS);
        return known.chunks() > ofPart.chunks() ? known : ofPart;
    }

    private PiecedMap create(MapName name, Load load) {
        return new PiecedMap(files, new MapSummary(name, seed, MapShape.withRoomFor(name, load), Load.NONE));
    }

    /** Returns, or fails, only once every part is done. */
    private void forEachPart(IntConsumer action) {
        CompletableFuture<?>[] tasks = new CompletableFuture<?>[PARTS];
        Arrays.setAll(tasks, part -> CompletableFuture.runAsync(() -> action.accept(part), partThreads));
        Futures.await(CompletableFuture.allOf(tasks));
    }

    /** While a table fits its buffer, this keeps Chronicle's code cold, which saves the JIT much work. */
    private static boolean isEmpty(PiecedMap[] maps) {
        return maps.length == 0 || (maps.length == 1 && maps[0].usedBytes() == 0);
    }

    /** Takes the top bits, because Chronicle places a key by the low ones. */
    private static int partOf(long hash, int parts) {
        return (int) (hash >>> (Long.SIZE - PART_BITS)) & (parts - 1);
    }
}
