package dev.tosval.ledger.chain;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.records.follow.Intent;
import dev.tosval.ledger.database.Column;
import dev.tosval.ledger.database.Database;
import dev.tosval.ledger.database.Location;
import dev.tosval.ledger.database.Row;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A node's ledger: which network it is of, which blocks it can replay, and their headers. Any thread may read. */
public final class NodeLedger implements AutoCloseable {
    private final Database database;
    private final long top;
    private final long start;
    private final Network network;

    private NodeLedger(Database database) {
        this.database = database;
        top = topoheight(common("TOPO"));
        network = findNetwork();
        start = database.find(Column.COMMON, ascii("PRUN"))
                .map(row -> startAfterPruning(topoheight(row)))
                .orElse(0L);
    }

    /** Opens the node's database directory, or its parent if that holds just one network. */
    public static NodeLedger open(Path given, Consumer<String> warnings) throws IOException {
        Path directory = Location.of(given);
        if (Location.isInUse(directory)) {
            warnings.accept("a node seems to be running on " + directory + ": a block that it is writing can look like"
                    + " a difference or like damage, so stop the node or use a copy");
        }
        Database database = Database.open(directory);
        try {
            return new NodeLedger(database);
        } catch (RuntimeException e) {
            database.close();
            throw e;
        }
    }

    public Database database() {
        return database;
    }

    public Network network() {
        return network;
    }

    /** Returns the topoheight of the starting state, which is 0 unless the ledger is pruned. */
    public long start() {
        return start;
    }

    /** Returns the topoheight of the last block. Rows above it are the remains of an unfinished block. */
    public long top() {
        return top;
    }

    public long topHeight() {
        return common("TOPH").value(ByteBuffer::getLong);
    }

    /** Returns a topoheight up to which no new block can reorder the chain. */
    public long stable() {
        List<Bytes32> tips = common("TIPS").value(in -> Layouts.list(in, in.limit() / Bytes32.LENGTH, Row::bytes32));
        long topHeight = topHeight();
        try {
            return new Stability(this).behind(tips, topHeight);
        } catch (InputException _) {
            return start; // a block near the top is damaged, which is reported when its turn comes
        }
    }

    public Bytes32 hashAt(long topoheight) {
        return database.get(Column.HASH_AT_TOPO, Layouts.key(topoheight)).bytes32();
    }

    public Header header(Bytes32 hash) {
        return database.get(Column.BLOCKS, hash.toArray()).value(Header::read);
    }

    /** Looks for the header of a block that may be orphaned or pruned. */
    Optional<Header> findHeader(Bytes32 hash) {
        return database.find(Column.BLOCKS, hash.toArray()).map(row -> row.value(Header::read));
    }

    /** Returns a block's height, if the ledger has that block and it lists the transaction. */
    public Optional<Long> heightIfListing(Bytes32 block, Bytes32 transaction) {
        return database.find(Column.BLOCKS, block.toArray())
                .flatMap(row -> row.value(in -> Header.heightIfListing(in, transaction)));
    }

    /** Returns the block that the node says executed a transaction. */
    public Optional<Bytes32> executor(Bytes32 transaction) {
        return database.find(Column.TRANSACTIONS_EXECUTED, transaction.toArray())
                .map(Row::bytes32);
    }

    /** Returns the topoheight of a block, unless it is orphaned. */
    public Optional<Long> topoheightOf(Bytes32 block) {
        return database.find(Column.TOPO_BY_HASH, block.toArray()).map(NodeLedger::topoheight);
    }

    /** Returns the supply at a topoheight from {@link #start} on. That of a pruned block follows from the next one's. */
    public Emission emissionAt(long topoheight) {
        byte[] key = Layouts.key(topoheight);
        if (topoheight != start
                || start == 0
                || database.find(Column.HASH_AT_TOPO, key).isPresent()) {
            return database.get(Column.TOPO_HEIGHT_METADATA, key)
                    .value(in -> new Emission(in.getLong(), in.getLong(), in.getLong()));
        }
        Emission next = emissionAt(topoheight + 1);
        return new Emission(0, next.emitted() - next.reward(), next.burned() - burnedBy(hashAt(topoheight + 1)));
    }

    @Override
    public void close() {
        database.close();
    }

    private long burnedBy(Bytes32 block) {
        return header(block).transactions().stream()
                .filter(hash -> executor(hash).equals(Optional.of(block)))
                .flatMap(hash -> Intent.of(
                        database.get(Column.TRANSACTIONS, hash.toArray()).bytes())
                        .stream())
                .mapToLong(Intent::burnedTos)
                .sum();
    }

    /** The node never writes down its network. */
    private Network findNetwork() {
        Network byFirstBlock = Network.startingWith(hashAt(0));
        if (byFirstBlock != Network.TESTNET) {
            return byFirstBlock;
        }
        boolean stagenet = database.firstFrom(Column.TRANSACTIONS, Database.FIRST)
                .flatMap(row -> Intent.of(row.bytes()))
                .map(tx -> tx.chainId() == Network.STAGENET.chainId())
                .orElse(database.directory().toAbsolutePath().normalize().endsWith("stagenet"));
        return stagenet ? Network.STAGENET : Network.TESTNET;
    }

    private long startAfterPruning(long pruned) {
        // A pruning that fails halfway has deleted more than it says.
        byte[] from = Layouts.key(Math.max(pruned, 1));
        long first = database.firstFrom(Column.HASH_AT_TOPO, from)
                .map(row -> row.key(ByteBuffer::getLong))
                .filter(topoheight -> Long.compareUnsigned(topoheight, top) <= 0)
                .orElseThrow(() -> database.fault(Column.HASH_AT_TOPO, from, "the row is missing"));
        // A fast sync stores some blocks without running them.
        while (first <= top
                && database.find(Column.BLOCKS_EXECUTION_ORDER, hashAt(first).toArray())
                        .isEmpty()) {
            first++;
        }
        return first - 1;
    }

    private Row common(String name) {
        return database.get(Column.COMMON, ascii(name));
    }

    private static byte[] ascii(String name) {
        return name.getBytes(StandardCharsets.US_ASCII);
    }

    private static long topoheight(Row row) {
        long topoheight = row.value(ByteBuffer::getLong);
        if (topoheight < 0 || topoheight == Long.MAX_VALUE) {
            throw row.fault("topoheight " + Long.toUnsignedString(topoheight) + " is too large");
        }
        return topoheight;
    }
}
