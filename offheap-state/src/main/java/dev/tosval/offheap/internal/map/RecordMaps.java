package dev.tosval.offheap.internal.map;

import dev.tosval.core.internal.primitive.Futures;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordValue;
import dev.tosval.core.store.RecordVisitor;
import dev.tosval.offheap.internal.disk.Disk;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All the records: a {@link BufferedTable} for each table in use. One thread at a time writes. Any thread may read and
 * prefetch meanwhile, and scan while none writes.
 */
public final class RecordMaps implements AutoCloseable {
    static final int ACCOUNTS = 0x02;
    static final int BALANCES = 0x03;
    static final int AGENTS = 0x04;
    static final int SESSION_KEYS = 0x05;
    private static final int KEY_DIRECTORIES = 0x06;

    /** Six write a large table faster than one thread can commit to it. */
    private static final int PART_THREADS = Math.clamp(Runtime.getRuntime().availableProcessors(), 2, 6);

    // While the maps lag, as when one grows, each write waits a little. That spreads one long pause over many commits.
    private static final long WAIT_NANOS_PER_BYTE = 60;
    private static final long MAX_WAIT_NANOS = 20_000_000;

    private final AtomicReferenceArray<@Nullable BufferedTable> tables = new AtomicReferenceArray<>(256);
    private final List<BufferedTable> inUse = new ArrayList<>();
    private final MapFiles files;
    private final long seed;
    private final int bufferUnit;
    private final long splitBytes;
    private @Nullable Executor partThreads;
    private RecordVisitor changeListener = (_, _, _, _) -> {};

    /**
     * Starts with no maps.
     *
     * @param seed keys the hash of new maps; it must be secret, and new for each store
     * @param bufferUnit the bytes of an ordinary table's write-back buffer; the busy tables get a multiple
     * @param splitBytes the size from which a table is kept in several maps
     */
    public RecordMaps(MapFiles files, long seed, int bufferUnit, long splitBytes) {
        this.files = files;
        this.seed = seed;
        this.bufferUnit = bufferUnit;
        this.splitBytes = splitBytes;
    }

    /** Takes on maps, as {@link #flush} listed them, whose files are known to be sound. */
    public void open(List<MapSummary> summaries) {
        summaries.forEach(map -> table(map.name().table(), map.seed()).maps().open(map));
    }

    /** Says, before any write, how large the tables will get. */
    public void expect(SizeSample sample) {
        sample.loads().forEach((id, load) -> table(id, seed).maps().expect(load));
    }

    /** Says about how many accounts there will be. */
    public void expectAccounts(long count) {
        table(ACCOUNTS, seed).maps().expect(new Load(count, count));
    }

    /** From now on, tells {@code listener} what {@link #write} changes: whenever a buffer fills, and on request. */
    public void listenToChanges(RecordVisitor listener) {
        reportChanges();
        changeListener = listener;
    }

    /** Tells the listener of every change it has not heard of. Readers may go on meanwhile. */
    public void reportChanges() {
        for (int i = 0; i < inUse.size(); i++) {
            inUse.get(i).reportChanges();
        }
    }

    /** Starts making the maps of tables that have none yet. Readers may go on meanwhile. */
    public void prepareMaps() {
        for (int i = 0; i < inUse.size(); i++) {
            inUse.get(i).prepareMap();
        }
    }

    public boolean read(RecordKey key, RecordValue value) {
        BufferedTable table = tables.get(key.table());
        return table != null && table.read(key, value);
    }

    public void prefetch(RecordList keys) {
        byte[] packed = keys.bytes();
        for (int at = 0; at < keys.length(); ) {
            BufferedTable table = tables.get(Packed.table(packed, at));
            at = table == null ? Packed.next(packed, at) : table.maps().prefetch(packed, at, keys.length());
        }
    }

    public void scan(int table, RecordVisitor visitor) {
        scanInParts(table).forEach(part -> part.accept(visitor));
    }

    public List<Consumer<RecordVisitor>> scanInParts(int table) {
        BufferedTable records = tables.get(table);
        return records == null ? List.of(_ -> {}) : records.scanInParts();
    }

    public void scanAll(RecordVisitor visitor) {
        inUse.forEach(table -> table.scanInParts().forEach(part -> part.accept(visitor)));
    }

    /**
     * Returns a scan that another thread may run while writes go on. It gives each record with a value that it has now or
     * gets later. Taking it counts as a write.
     */
    public Consumer<RecordVisitor> snapshot() {
        List<BufferedTable> present = List.copyOf(inUse);
        CompletableFuture<Void> flushed = startFlush();
        return visitor -> {
            Futures.await(flushed);
            present.forEach(table -> table.maps().snapshot(visitor));
        };
    }

    /** Returns whether the maps have fallen behind the writes, so that a {@link #snapshot} might have to wait. */
    public boolean isLagging() {
        return firstLagging() != null;
    }

    /** Writes changes, of which the listener will hear. */
    public void write(RecordList records) {
        writeEach(records, true);
    }

    /** Writes records of which the listener hears nothing. It must have heard of all before. */
    public void load(RecordList records) {
        writeEach(records, false);
    }

    /** Empties the buffers into the maps and returns what is needed to open those again. */
    public List<MapSummary> flush() {
        Futures.await(startFlush());
        return inUse.stream().flatMap(table -> table.maps().summaries()).toList();
    }

    /** Returns about how many bytes the records take. */
    public long usedBytes() {
        long total = 0;
        for (int i = 0; i < inUse.size(); i++) {
            total += inUse.get(i).usedBytes();
        }
        return total;
    }

    /** Frees the maps, drops what is buffered and starts again with none. */
    @Override
    public void close() {
        inUse.forEach(BufferedTable::close);
        inUse.clear();
        IntStream.range(0, tables.length()).forEach(id -> tables.set(id, null));
        if (partThreads != null) {
            Disk.stop(partThreads);
            partThreads = null;
        }
    }

    private CompletableFuture<Void> startFlush() {
        return CompletableFuture.allOf(inUse.stream().map(BufferedTable::flush).toArray(CompletableFuture<?>[]::new));
    }

    private void writeEach(RecordList records, boolean report) {
        byte[] packed = records.bytes();
        for (int at = 0; at < records.length(); ) {
            at = table(Packed.table(packed, at), seed).write(packed, at, records.length(), report);
        }
        BufferedTable lagging = firstLagging();
        if (lagging != null) {
            lagging.awaitDrain(Math.min(WAIT_NANOS_PER_BYTE * records.length(), MAX_WAIT_NANOS));
        }
    }

    private @Nullable BufferedTable firstLagging() {
        for (int i = 0; i < inUse.size(); i++) {
            if (inUse.get(i).isLagging()) {
                return inUse.get(i);
            }
        }
        return null;
    }

    private BufferedTable table(int id, long seedIfNew) {
        BufferedTable table = tables.get(id);
        return table != null ? table : add(id, seedIfNew);
    }

    private BufferedTable add(int id, long tableSeed) {
        long bufferLimit = switch (id) {
            case ACCOUNTS -> 16L * bufferUnit;
            case BALANCES, AGENTS, SESSION_KEYS, KEY_DIRECTORIES -> 4L * bufferUnit;
            default -> bufferUnit;
        };
        if (partThreads == null) {
            partThreads = files.newThreads("maps", PART_THREADS);
        }
        BufferedTable table = new BufferedTable(
                new PartedMap(files, id, tableSeed, splitBytes, partThreads),
                files.newThreads("table-" + Integer.toHexString(id), 1),
                bufferLimit,
                (key, bytes, offset, length) -> changeListener.visit(key, bytes, offset, length));
        tables.set(id, table);
        inUse.add(table);
        return table;
    }
}
