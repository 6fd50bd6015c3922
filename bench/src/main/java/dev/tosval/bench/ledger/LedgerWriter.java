package dev.tosval.bench.ledger;

import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.TransferEntries;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.History;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.ledger.chain.Header;
import dev.tosval.ledger.database.Column;
import dev.tosval.ledger.database.NativeLibrary;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rocksdb.ColumnFamilyDescriptor;
import org.rocksdb.ColumnFamilyHandle;
import org.rocksdb.FlushOptions;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.WriteOptions;

/**
 * Writes a history of plain TOS transfers as a node's ledger, with RocksDB's default options. The balances come from
 * arithmetic of its own, so that agreeing with them means something.
 */
final class LedgerWriter {
    private static final long REWARD = 100_000_000;
    private static final Bytes32 MINER = Bytes32.fromHex("77".repeat(32));

    private static final class Account {
        final long id;
        long balance;
        long nonce;

        Account(long id) {
            this.id = id;
        }
    }

    private final RocksDB rocks;
    private final WriteOptions writes;
    private final Map<Column, ColumnFamilyHandle> families = new EnumMap<>(Column.class);
    private final Map<Bytes32, Account> accounts = new HashMap<>();
    private final TransactionDecoder decoder = new TransactionDecoder(List.of());
    private final Set<Account> paid = new LinkedHashSet<>();
    private final Set<Account> senders = new LinkedHashSet<>();
    private List<Bytes32> tips = List.of();
    private long emitted;

    private LedgerWriter(RocksDB rocks, WriteOptions writes) throws RocksDBException {
        this.rocks = rocks;
        this.writes = writes;
        for (Column column : Column.values()) {
            families.put(column, rocks.createColumnFamily(new ColumnFamilyDescriptor(ascii(column.toString()))));
        }
    }

    static void write(History history, Path directory) throws IOException, RocksDBException {
        NativeLibrary.load();
        try (Options options = new Options().setCreateIfMissing(true);
                RocksDB rocks = RocksDB.open(options, directory.toString());
                WriteOptions writes = new WriteOptions().setDisableWAL(true);
                FlushOptions flushes = new FlushOptions()) {
            LedgerWriter writer = new LedgerWriter(rocks, writes);
            writer.start(history);
            history.forEachBlock(writer::add);
            rocks.flush(flushes, List.copyOf(writer.families.values()));
            writer.families.values().forEach(ColumnFamilyHandle::close);
        }
    }

    private void start(History history) {
        try (StateStore genesis = new MemoryStore(0)) {
            history.open(genesis).close();
            new StoredState(genesis).forEachAccount((account, _) -> {
                credit(account.address(), account.balance());
                emitted += account.balance();
            });
        }
        put(Column.ASSET_BY_ID, number(0), new WireWriter().bytes32(Bytes32.ZERO));
        add(new Block(0));
    }

    private void add(Block block) {
        List<Bytes32> hashes = new ArrayList<>();
        for (int index = 0; index < block.size(); index++) {
            TransactionView tx = decoder.decode(block.transaction(index));
            hashes.add(tx.hash().copy());
            put(Column.TRANSACTIONS, new WireWriter().bytes32(tx.hash()), new WireWriter().bytes(tx.toArray()));
            transfer(tx);
        }
        credit(MINER, REWARD - REWARD / 10);
        credit(Block.DEVELOPER, REWARD / 10);
        emitted += REWARD;
        writeBlock(new Header(block.topoheight(), block.timestamp(), 0, Bytes32.ZERO, tips, hashes, MINER));
        writeVersions(block.topoheight());
    }

    private void transfer(TransactionView tx) {
        long spent = tx.fee();
        credit(MINER, tx.fee());
        for (TransferEntries entries = new TransferEntries().wrap(tx); entries.next(); ) {
            credit(entries.destination(), entries.amount());
            spent += entries.amount();
        }
        Account source = credit(tx.source(), -spent);
        source.nonce++;
        senders.add(source);
    }

    private Account credit(Bytes32 address, long amount) {
        Account account = accounts.get(address);
        if (account == null) {
            account = new Account(accounts.size());
            accounts.put(address.copy(), account);
            put(Column.ACCOUNT_BY_ID, number(account.id), new WireWriter().bytes32(address));
            senders.add(account); // its first nonce version
        }
        account.balance += amount;
        paid.add(account);
        return account;
    }

    private void writeBlock(Header header) {
        long topoheight = header.height();
        Bytes32 blockHash = header.hash();
        WireWriter hash = new WireWriter().bytes32(blockHash);
        WireWriter bytes = number(topoheight)
                .u64(header.timestamp())
                .u64(0)
                .bytes32(Bytes32.ZERO)
                .u8(tips.size());
        tips.forEach(bytes::bytes32);
        bytes.u16(header.transactions().size());
        for (Bytes32 transaction : header.transactions()) {
            bytes.bytes32(transaction);
            put(Column.TRANSACTIONS_EXECUTED, new WireWriter().bytes32(transaction), hash);
        }
        put(
                Column.BLOCKS,
                hash,
                new WireWriter().u8(0).bytes(bytes.toArray()).bytes32(MINER).bool(false));
        put(Column.HASH_AT_TOPO, number(topoheight), hash);
        put(Column.TOPO_BY_HASH, hash, number(topoheight));
        put(Column.BLOCKS_EXECUTION_ORDER, hash, number(topoheight));
        put(
                Column.TOPO_HEIGHT_METADATA,
                number(topoheight),
                number(REWARD).u64(emitted).u64(0));
        Map.of("TOPO", number(topoheight), "TOPH", number(topoheight), "TIPS", hash)
                .forEach((name, value) -> put(Column.COMMON, new WireWriter().bytes(ascii(name)), value));
        tips = List.of(blockHash);
    }

    /** Each version has the length of the node's, though the link and the rest, which nothing compares, are filler. */
    private void writeVersions(long topoheight) {
        for (Account account : paid) {
            boolean spent = topoheight > 0 && senders.contains(account);
            WireWriter version =
                    previous(topoheight).u8(spent ? 2 : 0).u64(account.balance).bool(spent);
            put(
                    Column.VERSIONED_BALANCES,
                    number(topoheight).u64(account.id).u64(0),
                    spent ? version.u64(account.balance) : version);
        }
        for (Account account : senders) {
            put(
                    Column.VERSIONED_NONCES,
                    number(topoheight).u64(account.id),
                    previous(topoheight).u64(account.nonce));
        }
        paid.clear();
        senders.clear();
    }

    private void put(Column column, WireWriter key, WireWriter value) {
        try {
            rocks.put(families.get(column), writes, key.toArray(), value.toArray());
        } catch (RocksDBException e) {
            throw new IllegalStateException(e);
        }
    }

    private static WireWriter previous(long topoheight) {
        return topoheight == 0
                ? new WireWriter().bool(false)
                : new WireWriter().bool(true).u64(topoheight - 1);
    }

    private static WireWriter number(long value) {
        return new WireWriter().u64(value);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
