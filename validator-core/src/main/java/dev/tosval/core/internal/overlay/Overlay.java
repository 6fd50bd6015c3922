package dev.tosval.core.internal.overlay;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordSource;
import dev.tosval.core.store.RecordValue;

/**
 * The records as the current block sees them: a read cache over a store that also holds the block's writes. The last
 * transaction or the whole block can be undone. One thread owns an overlay, and in steady state it allocates nothing.
 */
public final class Overlay implements RecordSource {
    private final RecordSource source;
    final RowIndex index = new RowIndex();

    /** Each row that the block has written, with what the store holds for it. */
    private final SavedRows writtenInBlock = new SavedRows();

    /** Rows that this transaction wrote after an earlier one of the block, with what that one left. */
    private final SavedRows rewrittenInTransaction = new SavedRows();

    private final Changes changes = new Changes(writtenInBlock);
    private final RecordKey key = new RecordKey();
    private final RecordValue value = new RecordValue();
    private final MutableBytes32 numberPart = new MutableBytes32();
    private long transaction;
    private int writtenBeforeTransaction;

    public Overlay(RecordSource source) {
        this.source = source;
    }

    public Row row(Table table) {
        return row(table, Bytes32.ZERO, Bytes32.ZERO);
    }

    public Row row(Table table, long number) {
        return row(table, numberPart.set(number, 0, 0, 0), Bytes32.ZERO);
    }

    public Row row(Table table, Bytes32 first) {
        return row(table, first, Bytes32.ZERO);
    }

    public Row row(Table table, Bytes32 first, long number) {
        return row(table, first, numberPart.set(number, 0, 0, 0));
    }

    /** Finds a row by both parts of its key. Bytes past the table's key length must be zero. */
    public Row row(Table table, Bytes32 first, Bytes32 second) {
        int hash = RowIndex.hash(table, first, second);
        Row row = index.find(table, first, second, hash);
        return row != null ? row : fetch(table, first, second, hash);
    }

    /** Reads a record with the block's writes, but without its inbox, so that another overlay can lie on this one. */
    @Override
    public boolean read(RecordKey recordKey, RecordValue into) {
        byte[] parts = new byte[2 * Bytes32.LENGTH];
        System.arraycopy(recordKey.bytes(), 1, parts, 0, recordKey.length() - 1);
        Table table = new Table(recordKey.table(), recordKey.length() - 1);
        Row row = row(table, Bytes32.read(parts, 0), Bytes32.read(parts, Bytes32.LENGTH));
        into.set(row.bytes, 0, row.length());
        return row.exists();
    }

    private Row fetch(Table table, Bytes32 first, Bytes32 second, int hash) {
        Row row = index.add(this, table, first, second, hash);
        row.writeKey(key);
        if (source.read(key, value)) {
            row.fill(value.bytes(), 0, value.length());
        }
        return row;
    }

    /** Keeps the writes so far and marks the point that {@link #undoTransaction} returns to. Rows found before are void. */
    public void beginTransaction() {
        transaction++;
        writtenBeforeTransaction = writtenInBlock.size();
        rewrittenInTransaction.clear();
        if (index.isFull()) {
            index.dropCleanRows();
        }
    }

    public void undoTransaction() {
        while (rewrittenInTransaction.size() > 0) {
            rewrittenInTransaction.pop();
        }
        undoWritesAfter(writtenBeforeTransaction);
    }

    public void undoBlock() {
        rewrittenInTransaction.clear();
        undoWritesAfter(0);
    }

    private void undoWritesAfter(int count) {
        while (writtenInBlock.size() > count) {
            writtenInBlock.pop().dirty = false;
        }
        transaction++;
        writtenBeforeTransaction = count;
    }

    /** Returns how many rows the block has written. */
    public int writtenCount() {
        return writtenInBlock.size();
    }

    public Row written(int position) {
        return writtenInBlock.rowInTurn(position);
    }

    public Changes changes() {
        return changes;
    }

    /** Notes that the store now holds the block's writes. */
    public void blockStored() {
        for (int i = 0; i < writtenInBlock.size(); i++) {
            Row row = writtenInBlock.row(i);
            row.dirty = false;
            row.credited = false;
            row.credit = 0;
        }
        writtenInBlock.clear();
        beginTransaction();
    }

    /** Drops the block's writes and the cache, for when the store has changed behind this overlay. */
    public void clear() {
        undoBlock();
        index.dropCleanRows();
    }

    void beforeWrite(Row row) {
        if (row.savedFor != transaction) {
            row.savedFor = transaction;
            (row.dirty ? rewrittenInTransaction : writtenInBlock).push(row);
            row.dirty = true;
        }
    }

    void grew(int bytes) {
        index.grew(bytes);
    }
}
