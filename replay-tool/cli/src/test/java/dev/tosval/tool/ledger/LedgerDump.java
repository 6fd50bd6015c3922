package dev.tosval.tool.ledger;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.fixture.Vectors;
import dev.tosval.history.internal.records.transaction.Transaction;
import dev.tosval.ledger.chain.Header;
import dev.tosval.ledger.database.Column;
import dev.tosval.ledger.database.NativeLibrary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.rocksdb.ColumnFamilyDescriptor;
import org.rocksdb.ColumnFamilyHandle;
import org.rocksdb.DBOptions;
import org.rocksdb.FlushOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/** The rows that the node's own code wrote, in hex, to be altered and made into a database. */
final class LedgerDump {
    static final Path DIRECTORY = Path.of("../src/test/resources/vectors/ledger");
    static final long REWARD = 1_000_000_000_000L;

    private static final HexFormat HEX = HexFormat.of();
    private static final Map<String, List<JsonNode>> PARSED = new ConcurrentHashMap<>();

    private final Map<Column, NavigableMap<String, String>> columns = new EnumMap<>(Column.class);

    LedgerDump(String name) {
        List<JsonNode> rows = PARSED.computeIfAbsent(
                name, _ -> Vectors.parseLines(Vectors.text(DIRECTORY.resolve(name + ".jsonl.gz"))));
        for (Column column : Column.values()) {
            columns.put(column, new TreeMap<>());
            rows.stream()
                    .filter(row -> row.get("column").asText().equals(column.toString()))
                    .forEach(row -> rows(column)
                            .put(row.get("key").asText(), row.get("value").asText()));
        }
    }

    static String u64(long number) {
        return HEX.toHexDigits(number);
    }

    static long u64(String hex, int byteOffset) {
        return HexFormat.fromHexDigitsToLong(hex, 2 * byteOffset, 2 * byteOffset + 16);
    }

    static String ascii(String text) {
        return HEX.formatHex(text.getBytes(StandardCharsets.US_ASCII));
    }

    NavigableMap<String, String> rows(Column column) {
        return columns.get(column);
    }

    /** Returns the account of a version's key. */
    String accountOf(String key) {
        return rows(Column.ACCOUNT_BY_ID).get(key.substring(16, 32));
    }

    /** Returns the first key at or after a topoheight. */
    String keyAt(Column column, long topoheight) {
        return rows(column).ceilingKey(u64(topoheight));
    }

    /** Adds to a number in a row, whose place is given as if a version had no previous one. */
    LedgerDump add(Column column, String key, int byteOffset, long amount) {
        String value = rows(column).get(key);
        boolean linked = column != Column.TOPO_HEIGHT_METADATA && column != Column.VERSIONED_ENERGY_RESOURCES;
        int at = byteOffset + (linked && value.startsWith("01") ? Long.BYTES : 0);
        rows(column).put(key, value.substring(0, 2 * at) + u64(u64(value, at) + amount) + value.substring(2 * at + 16));
        return this;
    }

    LedgerDump addToBalance(String key, long amount) {
        return add(Column.VERSIONED_BALANCES, key, 2, amount);
    }

    long top() {
        return u64(rows(Column.COMMON).get(ascii("TOPO")), 0);
    }

    String blockAt(long topoheight) {
        return rows(Column.HASH_AT_TOPO).get(u64(topoheight));
    }

    List<String> executedAt(long topoheight) {
        return rows(Column.TRANSACTIONS_EXECUTED).entrySet().stream()
                .filter(mark -> mark.getValue().equals(blockAt(topoheight)))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Deletes what the node's pruning does, but for old versions. */
    LedgerDump pruneBelow(long first) {
        for (long topoheight = 1; topoheight < first; topoheight++) {
            executedAt(topoheight).forEach(rows(Column.TRANSACTIONS_EXECUTED)::remove);
            rows(Column.BLOCKS).remove(blockAt(topoheight));
            rows(Column.HASH_AT_TOPO).remove(u64(topoheight));
            rows(Column.TOPO_HEIGHT_METADATA).remove(u64(topoheight));
        }
        rows(Column.COMMON).put(ascii("PRUN"), u64(first));
        return this;
    }

    /** Adds a block that executed these transactions, and credits its rewards. The caller adds their other effects. */
    LedgerDump mine(Bytes32 miner, long fees, byte[]... transactions) {
        long topoheight = top() + 1;
        List<Bytes32> hashes =
                List.of(transactions).stream().map(Transaction::hashOf).toList();
        Bytes32 parent = Bytes32.fromHex(blockAt(top()));
        String hash = new Header(topoheight, 0, 0, Bytes32.ZERO, List.of(parent), hashes, miner)
                .hash()
                .toString();
        String listed = "%04x".formatted(hashes.size())
                + hashes.stream().map(Bytes32::toString).collect(Collectors.joining());
        rows(Column.BLOCKS).put(hash, "00" + u64(topoheight) + "00".repeat(48) + "01" + parent + listed + miner + "00");
        rows(Column.HASH_AT_TOPO).put(u64(topoheight), hash);
        rows(Column.TOPO_BY_HASH).put(hash, u64(topoheight));
        for (int i = 0; i < transactions.length; i++) {
            rows(Column.TRANSACTIONS).put(hashes.get(i).toString(), HEX.formatHex(transactions[i]));
            rows(Column.TRANSACTIONS_EXECUTED).put(hashes.get(i).toString(), hash);
        }
        String before = rows(Column.TOPO_HEIGHT_METADATA).get(u64(top()));
        rows(Column.TOPO_HEIGHT_METADATA)
                .put(u64(topoheight), u64(REWARD) + u64(u64(before, 8) + REWARD) + before.substring(32));
        rows(Column.COMMON)
                .putAll(Map.of(ascii("TOPO"), u64(topoheight), ascii("TOPH"), u64(topoheight), ascii("TIPS"), hash));
        return credit(miner, REWARD - REWARD / 10 + fees).credit(Block.DEVELOPER, REWARD / 10);
    }

    /** Changes a TOS balance at the top. */
    LedgerDump credit(Bytes32 account, long amount) {
        String suffix = id(account) + u64(0);
        String last = rows(Column.VERSIONED_BALANCES).descendingMap().entrySet().stream()
                .filter(version -> version.getKey().endsWith(suffix))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("0000" + u64(0));
        long balance = u64(last, last.startsWith("01") ? 10 : 2) + amount;
        rows(Column.VERSIONED_BALANCES).put(u64(top()) + suffix, "0000" + u64(balance) + "00");
        return this;
    }

    LedgerDump nonce(Bytes32 account, long nonce) {
        rows(Column.VERSIONED_NONCES).put(u64(top()) + id(account), "00" + u64(nonce));
        return this;
    }

    /** Writes a new database whose rows stay in the write-ahead log, as after a kill. */
    Path writeIn(Path parent) {
        return write(parent, false);
    }

    /** Writes a new database with a table file for each column. */
    Path flushIn(Path parent) {
        return write(parent, true);
    }

    private String id(Bytes32 account) {
        NavigableMap<String, String> accounts = rows(Column.ACCOUNT_BY_ID);
        if (!accounts.containsValue(account.toString())) {
            accounts.put(u64(accounts.size()), account.toString());
            nonce(account, 0);
        }
        return accounts.keySet().stream()
                .filter(id -> accounts.get(id).equals(account.toString()))
                .findFirst()
                .orElseThrow();
    }

    private Path write(Path parent, boolean flush) {
        try {
            NativeLibrary.load();
            Path directory = Files.createTempDirectory(parent, "ledger");
            write(directory.toString(), flush);
            return directory;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (RocksDBException e) {
            throw new IllegalStateException(e);
        }
    }

    private void write(String directory, boolean flush) throws RocksDBException {
        List<ColumnFamilyDescriptor> families = new ArrayList<>();
        columns.keySet()
                .forEach(column -> families.add(new ColumnFamilyDescriptor(HEX.parseHex(ascii(column.toString())))));
        families.add(new ColumnFamilyDescriptor(RocksDB.DEFAULT_COLUMN_FAMILY));
        List<ColumnFamilyHandle> handles = new ArrayList<>();
        try (DBOptions options = new DBOptions().setCreateIfMissing(true).setCreateMissingColumnFamilies(true);
                RocksDB rocks = RocksDB.open(options, directory, families, handles);
                WriteOptions writes = new WriteOptions();
                FlushOptions flushes = new FlushOptions()) {
            Iterator<ColumnFamilyHandle> inOrder = handles.iterator();
            for (Column column : columns.keySet()) {
                ColumnFamilyHandle family = inOrder.next();
                try (WriteBatch batch = new WriteBatch()) {
                    for (Map.Entry<String, String> row : rows(column).entrySet()) {
                        batch.put(family, HEX.parseHex(row.getKey()), HEX.parseHex(row.getValue()));
                    }
                    rocks.write(writes, batch);
                }
            }
            if (flush) {
                rocks.flush(flushes, handles);
            }
            handles.forEach(ColumnFamilyHandle::close);
        }
    }
}
