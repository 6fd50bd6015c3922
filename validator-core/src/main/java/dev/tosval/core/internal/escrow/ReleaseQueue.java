package dev.tosval.core.internal.escrow;

import static dev.tosval.core.internal.primitive.Unsigned.above;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Overlay;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.store.StoreException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The pending releases in the order (due topoheight, escrow id), as a crit-bit tree of records, since a store offers only
 * point lookups. The tree's shape depends on its entries alone, so a loaded dump has the records that the blocks made.
 * An operation reads one path: about log2(n) forks, and never more than 320.
 *
 * <p>An entry is the 320 bits of its due topoheight and id, and a fork is the prefix that its two sides share. Either is
 * <i>named</i> by its bits behind a leading 1, as a number of 48 bytes. Only forks have records. An escrow is an
 * entry while it is in pending_release with both the amount and the time of its request set. It is due at that time plus
 * its challenge window, or at 2^64 - 1 if that is less. The lower side has the entries whose next bit is 0.
 *
 * <pre>
 * 21, head, absent if the queue is empty: | name of the top | u64 earliest due topoheight |
 * 22, fork, keyed by its name:            | name of the lower side | name of the higher side |
 * </pre>
 */
public final class ReleaseQueue {
    private static final Table HEAD = new Table(0x21, 0);
    private static final Table FORKS = new Table(0x22, 48);

    public static final List<Table> TABLES = List.of(HEAD, FORKS);

    private static final int NAME_LENGTH = 48;
    private static final int EARLIEST_OFFSET = NAME_LENGTH;
    private static final int ID_BITS = 256;
    private static final int ENTRY_NAME_BITS = 1 + Long.SIZE + ID_BITS;
    private static final int LOWER = 0;
    private static final int HIGHER = 1;

    private final Overlay overlay;

    public ReleaseQueue(Ledger ledger) {
        overlay = ledger.overlay();
    }

    /** Returns whether any entry is due by this topoheight, from one record. */
    static boolean hasDue(Ledger ledger, long topoheight) {
        Row head = ledger.overlay().row(HEAD);
        return head.exists() && !above(head.getLong(EARLIEST_OFFSET), topoheight);
    }

    /** Returns the ids of the first entries, in order. */
    public List<Bytes32> first(int limit) {
        List<Bytes32> ids = new ArrayList<>();
        if (overlay.row(HEAD).exists()) {
            collect(top(), limit, ids);
        }
        return ids;
    }

    /** Adds an entry that is not there. */
    void add(long due, Bytes32 id) {
        BigInteger entry = name(due, id);
        setTop(overlay.row(HEAD).exists() ? with(top(), entry) : entry);
    }

    /** Removes an entry that is there. */
    void remove(long due, Bytes32 id) {
        BigInteger entry = name(due, id);
        if (top().equals(entry)) {
            overlay.row(HEAD).delete();
        } else {
            setTop(without(top(), entry));
        }
    }

    private void collect(BigInteger node, int limit, List<Bytes32> ids) {
        if (ids.size() >= limit) {
            return;
        }
        if (isEntry(node)) {
            ids.add(Bytes32.read(encode(node), NAME_LENGTH - Bytes32.LENGTH));
        } else {
            collect(child(node, LOWER), limit, ids);
            collect(child(node, HIGHER), limit, ids);
        }
    }

    /** Adds the entry at or below a node, and returns what then stands in the node's place. */
    private BigInteger with(BigInteger node, BigInteger entry) {
        BigInteger difference = node.xor(entry.shiftRight(ENTRY_NAME_BITS - node.bitLength()));
        if (difference.signum() == 0) {
            int side = side(node, entry);
            setChild(node, side, with(child(node, side), entry));
            return node;
        }
        BigInteger fork = node.shiftRight(difference.bitLength());
        int side = side(fork, entry);
        row(fork).resize(2 * NAME_LENGTH);
        setChild(fork, side, entry);
        setChild(fork, HIGHER - side, node);
        return fork;
    }

    /** Removes an entry below a fork, and returns what then stands in the fork's place. */
    private BigInteger without(BigInteger fork, BigInteger entry) {
        int side = side(fork, entry);
        BigInteger child = child(fork, side);
        if (!child.equals(entry)) {
            setChild(fork, side, without(child, entry));
            return fork;
        }
        BigInteger sibling = child(fork, HIGHER - side);
        row(fork).delete();
        return sibling;
    }

    private BigInteger top() {
        return new BigInteger(overlay.row(HEAD).bytes(), 0, NAME_LENGTH);
    }

    private void setTop(BigInteger top) {
        BigInteger first = top;
        while (!isEntry(first)) {
            first = child(first, LOWER);
        }
        long earliest = first.shiftRight(ID_BITS).longValue();
        overlay.row(HEAD).set(new WireWriter().bytes(encode(top)).u64(earliest).toArray());
    }

    private BigInteger child(BigInteger fork, int side) {
        Row row = row(fork);
        if (!row.exists()) {
            throw new StoreException("the store's queue of escrow releases does not match its escrows");
        }
        return new BigInteger(row.bytes(), side * NAME_LENGTH, NAME_LENGTH);
    }

    private void setChild(BigInteger fork, int side, BigInteger child) {
        Row row = row(fork);
        byte[] value = row.toArray();
        System.arraycopy(encode(child), 0, value, side * NAME_LENGTH, NAME_LENGTH);
        row.set(value);
    }

    private Row row(BigInteger fork) {
        byte[] key = Arrays.copyOf(encode(fork), 2 * Bytes32.LENGTH);
        return overlay.row(FORKS, Bytes32.read(key, 0), Bytes32.read(key, Bytes32.LENGTH));
    }

    private static int side(BigInteger fork, BigInteger entry) {
        return entry.testBit(ENTRY_NAME_BITS - fork.bitLength() - 1) ? HIGHER : LOWER;
    }

    private static boolean isEntry(BigInteger node) {
        return node.bitLength() == ENTRY_NAME_BITS;
    }

    private static BigInteger name(long due, Bytes32 id) {
        return new BigInteger(new WireWriter().u8(1).u64(due).bytes32(id).toArray());
    }

    private static byte[] encode(BigInteger name) {
        byte[] digits = name.toByteArray();
        byte[] bytes = new byte[NAME_LENGTH];
        System.arraycopy(digits, 0, bytes, NAME_LENGTH - digits.length, digits.length);
        return bytes;
    }
}
