package dev.tosval.offheap.internal.map;

import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordValue;
import dev.tosval.core.store.RecordVisitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All the records: a map for each table in use. Many threads may read at once, while none writes. */
public final class RecordMaps implements AutoCloseable {
    static final int ACCOUNTS = 0x02;
    static final int BALANCES = 0x03;
    static final int AGENTS = 0x04;
    static final int SESSION_KEYS = 0x05;
    private static final int KEY_DIRECTORIES = 0x06;
    private static final int BLOCK_LOG = 0xe1;

    private final @Nullable BufferedTable[] tables = new BufferedTable[256];
    private final List<BufferedTable> inUse = new ArrayList<>();
    private final MapFiles files;
    private final long seed;
    private final int bufferUnit;
    private RecordVisitor changeListener = (_, _, _, _) -> {};

    /**
     * Starts with no maps.
     *
     * @param seed keys the hash of new maps; it must be secret, and new for each store
     * @param bufferUnit the bytes of an ordinary table's write-back buffer; the busy tables get a multiple
     */
    public RecordMaps(MapFiles files, long seed, int bufferUnit) {
        this.files = files;
        this.seed = seed;
        this.bufferUnit = bufferUnit;
    }

    /** Takes on a map whose file exists and is known to be sound. */
    public void open(MapSummary summary) {
        add(summary).map();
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

    public boolean read(RecordKey key, RecordValue value) {
        BufferedTable table = tables[key.table()];
        return table != null && table.read(key, value);
    }

    public void prefetch(RecordList keys) {
        byte[] packed = keys.bytes();
        for (int at = 0; at < keys.length(); ) {
            BufferedTable table = tables[Packed.table(packed, at)];
            at = table == null ? Packed.next(packed, at) : table.prefetch(packed, at, keys.length());
        }
    }

    public void scan(int table, RecordVisitor visitor) {
        BufferedTable records = tables[table];
        if (records != null) {
            records.scan(visitor);
        }
    }

    public void scanAll(RecordVisitor visitor) {
        inUse.forEach(table -> table.scan(visitor));
    }

    /** Writes records that are likely to change again soon. */
    public void write(RecordList records) {
        writeEach(records, true);
    }

    /** Writes records through to the maps. The listener hears nothing of them, and must have heard of all before. */
    public void load(RecordList records) {
        writeEach(records, false);
        inUse.forEach(BufferedTable::flush);
    }

    /** Empties the buffers into the maps and returns what is needed to open those again. */
    public List<MapSummary> flush() {
        inUse.forEach(BufferedTable::flush);
        return inUse.stream().flatMap(table -> table.summary().stream()).toList();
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
        Arrays.fill(tables, null);
    }

    private void writeEach(RecordList records, boolean report) {
        byte[] packed = records.bytes();
        for (int at = 0; at < records.length(); ) {
            at = table(Packed.table(packed, at)).write(packed, at, records.length(), report);
        }
    }

    private BufferedTable table(int id) {
        BufferedTable table = tables[id];
        if (table != null) {
            return table;
        }
        int chunkLength = id == ACCOUNTS || id == BALANCES ? 80 : 32; // an account or a balance is then one chunk
        return add(new MapSummary(id, seed, MapShape.smallest(chunkLength), 0, 0));
    }

    private BufferedTable add(MapSummary summary) {
        long bufferLimit = switch (summary.table()) {
            case ACCOUNTS -> 16L * bufferUnit;
            case BALANCES, AGENTS, SESSION_KEYS, KEY_DIRECTORIES -> 4L * bufferUnit;
            case BLOCK_LOG -> bufferUnit / 16; // its records are written once
            default -> bufferUnit;
        };
        BufferedTable table = new BufferedTable(
                files,
                summary,
                bufferLimit,
                (key, bytes, offset, length) -> changeListener.visit(key, bytes, offset, length));
        tables[summary.table()] = table;
        inUse.add(table);
        return table;
    }
}
