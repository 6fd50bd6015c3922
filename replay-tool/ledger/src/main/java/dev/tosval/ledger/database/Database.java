package dev.tosval.ledger.database;

import dev.tosval.history.input.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.ColumnFamilyDescriptor;
import org.rocksdb.ColumnFamilyHandle;
import org.rocksdb.ColumnFamilyOptions;
import org.rocksdb.DBOptions;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WALRecoveryMode;

/**
 * A node's database, opened so that no file in it changes. Any thread may read, until {@link #close}. Damage is an {@link
 * InputException}.
 *
 * <p>No prefix extractor is set, whatever the node used, so a scan runs on from one topoheight to the next.
 */
public final class Database implements AutoCloseable {
    /** The key before all others. */
    public static final byte[] FIRST = {};

    /** Native memory, and only as much as is used. */
    private static final long CACHE_BYTES = 256 << 20;

    private final Path directory;
    private final Cache cache = new LRUCache(CACHE_BYTES);
    private final ColumnFamilyOptions familyOptions =
            new ColumnFamilyOptions().setTableFormatConfig(new BlockBasedTableConfig().setBlockCache(cache));

    /** By default RocksDB drops the log from its first damaged record on, without a word. */
    private final DBOptions options = new DBOptions().setWalRecoveryMode(WALRecoveryMode.TolerateCorruptedTailRecords);

    private final ReadOptions lookUps = new ReadOptions();
    private final ReadOptions scans = new ReadOptions().setFillCache(false);

    /** By the column's ordinal, and then the default family. */
    private final List<ColumnFamilyHandle> families = new ArrayList<>();

    private final RocksDB rocks;

    private Database(Path directory) {
        this.directory = directory;
        try {
            requireColumns();
            rocks = open(List.of(Column.values()), families);
        } catch (RocksDBException e) {
            String place = unopenableColumn().map(column -> "column " + column).orElse("");
            freeOptions();
            throw new InputException(directory.toString(), place, "the database cannot be opened: " + e.getMessage());
        } catch (InputException e) {
            freeOptions();
            throw e;
        }
    }

    /** Opens a directory that {@link Location#of} found. */
    public static Database open(Path directory) throws IOException {
        NativeLibrary.load();
        return new Database(directory);
    }

    public Path directory() {
        return directory;
    }

    /** Returns about how much its files take. */
    public long bytes() {
        return Arrays.stream(Objects.requireNonNullElse(directory.toFile().listFiles(), new File[0]))
                .mapToLong(File::length)
                .sum();
    }

    public Optional<Row> find(Column column, byte[] key) {
        try {
            byte[] value = rocks.get(family(column), lookUps, key);
            return value == null ? Optional.empty() : Optional.of(new Row(this, column, key, value));
        } catch (RocksDBException e) {
            throw damage(column, key, e);
        }
    }

    /** Returns a row that every whole ledger has. */
    public Row get(Column column, byte[] key) {
        return find(column, key).orElseThrow(() -> fault(column, key, "the row is missing"));
    }

    /**
     * Looks up many keys at once. Null stands for a row that is absent <b>or
     * damaged</b>, as RocksDB's batch call does not tell which: {@link #find} does.
     */
    public List<byte @Nullable []> findAll(Column column, List<byte[]> keys) {
        if (keys.isEmpty()) {
            return List.of();
        }
        try {
            return new ArrayList<byte @Nullable []>(
                    rocks.multiGetAsList(lookUps, Collections.nCopies(keys.size(), family(column)), keys));
        } catch (RocksDBException e) {
            throw damage(column, keys.getFirst(), e);
        }
    }

    /** Visits every row, in the order of the keys. */
    public void scan(Column column, Consumer<Row> visitor) {
        scan(column, FIRST, _ -> true, visitor);
    }

    /** Visits the rows from a key on, for as long as their keys are wanted. */
    public void scan(Column column, byte[] from, Predicate<byte[]> wanted, Consumer<Row> visitor) {
        walk(column, from, (key, rows) -> {
            boolean goesOn = wanted.test(key);
            if (goesOn) {
                visitor.accept(new Row(this, column, key, rows.value()));
            }
            return goesOn;
        });
    }

    /** Returns the first row whose key is not below this one. */
    public Optional<Row> firstFrom(Column column, byte[] from) {
        List<Row> first = new ArrayList<>();
        scan(column, from, _ -> first.isEmpty(), first::add);
        return first.stream().findFirst();
    }

    /** Goes through a whole column, and reads the values of the wanted keys only. */
    public void pick(Column column, Predicate<byte[]> wanted, BiConsumer<byte[], byte[]> visitor) {
        walk(column, FIRST, (key, rows) -> {
            if (wanted.test(key)) {
                visitor.accept(key, rows.value());
            }
            return true;
        });
    }

    public long count(Column column) {
        long[] count = {0};
        walk(column, FIRST, (_, _) -> ++count[0] > 0);
        return count[0];
    }

    public long estimateRows(Column column) {
        try {
            return rocks.getLongProperty(family(column), "rocksdb.estimate-num-keys");
        } catch (RocksDBException e) {
            throw damage(column, FIRST, e);
        }
    }

    /** Blames a row. Its key is given in hex, and as text too if it is text. */
    public InputException fault(Column column, byte[] key, String cause) {
        String text = new String(key, StandardCharsets.ISO_8859_1);
        String spelled = HexFormat.of().formatHex(key) + (text.matches("\\w+") ? " (" + text + ")" : "");
        String place = "column " + column + (key.length == 0 ? ", first key" : ", key " + spelled);
        return new InputException(directory.toString(), place, cause);
    }

    @Override
    public void close() {
        families.forEach(ColumnFamilyHandle::close);
        rocks.close();
        freeOptions();
    }

    @SuppressWarnings("EnumOrdinal") // they were opened in that order
    private ColumnFamilyHandle family(Column column) {
        return families.get(column.ordinal());
    }

    /** Steps through the rows from a key on, while the step returns true. */
    private void walk(Column column, byte[] from, BiPredicate<byte[], RocksIterator> step) {
        byte[] key = from;
        try (RocksIterator rows = rocks.newIterator(family(column), scans)) {
            for (rows.seek(from); rows.isValid(); rows.next()) {
                key = rows.key();
                if (!step.test(key, rows)) {
                    return;
                }
            }
            rows.status();
        } catch (RocksDBException e) {
            throw damage(column, key, e);
        }
    }

    private InputException damage(Column column, byte[] key, RocksDBException cause) {
        return fault(column, key, "the database is damaged here: " + cause.getMessage());
    }

    private void requireColumns() throws RocksDBException {
        try (Options plain = new Options()) {
            List<String> present = RocksDB.listColumnFamilies(plain, directory.toString()).stream()
                    .map(name -> new String(name, StandardCharsets.UTF_8))
                    .toList();
            // The list is empty if the manifest cannot be read, and opening then says why.
            for (Column column : Column.values()) {
                if (!present.isEmpty() && !present.contains(column.toString())) {
                    throw new InputException(directory, "is not a ledger: the database has no column " + column);
                }
            }
        }
    }

    private RocksDB open(List<Column> columns, List<ColumnFamilyHandle> handles) throws RocksDBException {
        List<ColumnFamilyDescriptor> wanted = new ArrayList<>();
        for (Column column : columns) {
            wanted.add(new ColumnFamilyDescriptor(column.toString().getBytes(StandardCharsets.UTF_8), familyOptions));
        }
        wanted.add(new ColumnFamilyDescriptor(RocksDB.DEFAULT_COLUMN_FAMILY, familyOptions));
        return RocksDB.openReadOnly(options, directory.toString(), wanted, handles);
    }

    /** RocksDB names a damaged table by its file alone. */
    private Optional<Column> unopenableColumn() {
        return opens(List.of())
                ? Arrays.stream(Column.values())
                        .filter(column -> !opens(List.of(column)))
                        .findFirst()
                : Optional.empty();
    }

    private boolean opens(List<Column> columns) {
        List<ColumnFamilyHandle> handles = new ArrayList<>();
        try (RocksDB _ = open(columns, handles)) {
            handles.forEach(ColumnFamilyHandle::close);
            return true;
        } catch (RocksDBException _) {
            return false;
        }
    }

    private void freeOptions() {
        scans.close();
        lookUps.close();
        options.close();
        familyOptions.close();
        cache.close();
    }
}
