package dev.tosval.core.internal.overlay;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordSource;
import dev.tosval.core.store.RecordValue;
import java.util.function.Consumer;

/**
 * The records as the current block sees them: a read cache over a store that also holds the block's writes, and those
 * of earlier blocks that the store does not have yet. The last transaction or the whole block can be undone. One thread
 * owns an overlay, and may lend it to several {@linkplain Lane lanes}. In steady state it allocates nothing.
 */
public sealed class Overlay implements RecordSource permits Lane {
    private static final int MIN_ROWS_FOR_TEAM = 512;

    final RowIndex index;
    final RecordSource source;
    final RecordKey key = new RecordKey();
    final RecordValue value = new RecordValue();
    WriteLog log = new WriteLog();

    private final Changes changes = new Changes(this);
    private final MutableBytes32 numberPart = new MutableBytes32();
    private final Row earlier = new Row(this);
    private Team team = Team.NONE;

    /** Rows saved for this stamp or a later one may be newer than the store's records, and so must stay. */
    private long firstUnstoredStamp = log.endBlock();

    public Overlay(RecordSource source) {
        this(source, new RowIndex(1));
    }

    Overlay(RecordSource source, RowIndex index) {
        this.source = source;
        this.index = index;
    }

    /** Returns an overlay to which many lanes can add rows at once. */
    public static Overlay forLanes(RecordSource source) {
        return new Overlay(source, new RowIndex(RowIndex.MAX_SEGMENTS));
    }

    public final Row row(Table table) {
        return row(table, Bytes32.ZERO, Bytes32.ZERO);
    }

    public final Row row(Table table, long number) {
        return row(table, numberPart.set(number, 0, 0, 0), Bytes32.ZERO);
    }

    public final Row row(Table table, Bytes32 first) {
        return row(table, first, Bytes32.ZERO);
    }

    public final Row row(Table table, Bytes32 first, long number) {
        return row(table, first, numberPart.set(number, 0, 0, 0));
    }

    /** Finds a row by both parts of its key. Bytes past the table's key length must be zero. */
    public Row row(Table table, Bytes32 first, Bytes32 second) {
        int hash = RowIndex.hash(table, first, second);
        Row row = index.segment(hash).find(table, first, second, hash);
        return row != null ? row : fetch(table, first, second, hash);
    }

    /** Reads a record with the block's writes, but without its inbox, so that another overlay can lie on this one. */
    @Override
    public final boolean read(RecordKey recordKey, RecordValue into) {
        byte[] parts = new byte[2 * Bytes32.LENGTH];
        System.arraycopy(recordKey.bytes(), 1, parts, 0, recordKey.length() - 1);
        Table table = new Table(recordKey.table(), recordKey.length() - 1);
        Row row = row(table, Bytes32.read(parts, 0), Bytes32.read(parts, Bytes32.LENGTH));
        into.set(row.bytes, 0, row.length());
        return row.exists();
    }

    private Row fetch(Table table, Bytes32 first, Bytes32 second, int hash) {
        boolean exists = readFromSource(table, first, second);
        Row row = index.segment(hash).add(this, table, first, second, hash, exists ? value : null);
        index.grew(1, row.capacity);
        return row;
    }

    /** Reads a record into {@link #value}. */
    final boolean readFromSource(Table table, Bytes32 first, Bytes32 second) {
        byte[] bytes = key.resize(1 + table.keyLength());
        bytes[0] = (byte) table.id();
        first.writeTo(bytes, 1);
        second.writeTo(bytes, 1 + Bytes32.LENGTH);
        return source.read(key, value);
    }

    /** Keeps the writes so far and marks the point that {@link #undoTransaction} returns to. Rows found before are void. */
    public void beginTransaction() {
        log.forgetRewrites();
        log.beginTransaction();
        if (index.isFull()) {
            index.dropRowsSavedBefore(firstUnstoredStamp);
        }
    }

    public void undoTransaction() {
        log.undoTransaction();
    }

    public final void undoBlock() {
        log.undoAll();
    }

    /** Returns how many rows the block has written. */
    public final int writtenCount() {
        return log.written.size();
    }

    public final Row written(int position) {
        return log.written.rowInTurn(position);
    }

    /** Returns what {@link #written} held before the block: a value with no key, to read until the next call. */
    public final Row before(int position) {
        log.written.restore(position, earlier);
        return earlier;
    }

    /**
     * Shows every written row to {@code finisher}, on the team's threads if there are many. It may change the row that it is
     * shown and no other, within 48 bytes or its present length. Only {@link #undoBlock} takes that back.
     */
    public final void finishWrittenRows(Consumer<Row> finisher) {
        Team members = teamForWrittenRows();
        members.run(slice -> {
            int end = log.written.sliceStart(slice + 1, members.size());
            for (int i = log.written.sliceStart(slice, members.size()); i < end; i++) {
                finisher.accept(log.exempt(log.written.rowInTurn(i)));
            }
        });
    }

    /** Lets a team share the walks over a large block's written rows. */
    public final void shareWith(Team helpers) {
        team = helpers;
    }

    /** Returns whether the block has written enough rows for a team to share them. */
    public final boolean sharesWrittenRows() {
        return team.size() > 1 && writtenCount() >= MIN_ROWS_FOR_TEAM;
    }

    final Team teamForWrittenRows() {
        return sharesWrittenRows() ? team : Team.NONE;
    }

    public final Changes changes() {
        return changes;
    }

    /**
     * Makes the block's writes final, empties its inbox and copies what it changed. The rows stay in the overlay until
     * {@link #stored} is given the mark that this returns, or a later one.
     */
    public final long endBlock(Changes into) {
        into.capture(true);
        return log.endBlock();
    }

    /** Notes that the store holds every block up to the one that {@link #endBlock} returned this mark for. */
    public final void stored(long mark) {
        firstUnstoredStamp = mark;
    }

    /** Ends a block whose writes the store already holds. */
    public final void blockStored() {
        for (int i = 0; i < writtenCount(); i++) {
            written(i).clearCredit();
        }
        stored(log.endBlock());
    }

    /** Drops the block's writes and the cache, for when the store has changed behind this overlay. */
    public final void clear() {
        stored(log.endBlock());
        index.dropRowsSavedBefore(firstUnstoredStamp);
    }

    /** Returns how many rows have been read from the source. */
    public final long fetches() {
        return index.added();
    }

    /** Hears that a row's array has grown. */
    void grew(int bytes) {
        index.grew(0, bytes);
    }
}
