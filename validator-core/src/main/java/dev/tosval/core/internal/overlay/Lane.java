package dev.tosval.core.internal.overlay;

import dev.tosval.core.bytes.Bytes32;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * One thread's view of an overlay while several threads judge transactions of one block. Such a stretch is a
 * <i>turn</i>. A lane claims each row that it looks at, and a row that another lane has claimed in this turn is a
 * {@link Conflict}. So if a turn ends without one, no lane saw another's writes, and their order does not matter. Credits
 * claim nothing: they are only listed, for the overlay's owner to add afterwards.
 *
 * <p>The overlay's owner calls {@link #open}, and then {@link #keep} or {@link #drop}. In between the lane belongs to its
 * own thread, and the owner must leave the overlay alone.
 */
public final class Lane extends Overlay {
    /** The most lanes that an overlay may have. */
    public static final int MAX_COUNT = 16;

    /** Two lanes wanted the same row, so the turn must be dropped. */
    public static final class Conflict extends RuntimeException {
        private static final long serialVersionUID = 1;

        private Conflict() {
            super(null, null, false, false);
        }
    }

    private static final VarHandle CLAIM;

    static {
        try {
            CLAIM = MethodHandles.lookup().findVarHandle(Row.class, "claim", long.class);
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    private final Overlay main;
    private final int number;
    private final WriteLog ownLog = log;

    // A claim is the turn times MAX_COUNT, plus the lane's number.
    private long firstClaimOfTurn;
    private long ownClaim;

    private Row[] creditedRows = new Row[64];
    private long[] creditAmounts = new long[64];
    private int creditCount;
    private int creditsBeforeTransaction;

    // Not yet told to the index, whose totals belong to the overlay's owner.
    private int addedRows;
    private long addedBytes;

    public Lane(Overlay main, int number) {
        super(main.source, main.index);
        this.main = main;
        this.number = number;
        log = main.log;
    }

    /** Starts a turn. Turns count up from 1, and all lanes of one get the same. */
    public void open(long turn) {
        firstClaimOfTurn = turn * MAX_COUNT;
        ownClaim = firstClaimOfTurn + number;
        creditCount = 0;
        ownLog.branchFrom(main.log);
        log = ownLog;
    }

    /** Makes the turn's writes the block's. Its credits stay listed until the next turn. */
    public void keep() {
        main.log.merge(ownLog);
        close();
    }

    /** Takes back the turn's writes. */
    public void drop() {
        ownLog.undoAll();
        keep(); // nothing but the stamps that it used up
    }

    private void close() {
        log = main.log; // rows still name this lane as their writer
        index.grew(addedRows, addedBytes);
        addedRows = 0;
        addedBytes = 0;
    }

    @Override
    public Row row(Table table, Bytes32 first, Bytes32 second) {
        if (log != ownLog) {
            return main.row(table, first, second); // between turns
        }
        Row row = load(table, first, second);
        long claim = row.claim; // a stale value makes the exchange fail
        if (claim != ownClaim) {
            if (claim >= firstClaimOfTurn || !CLAIM.compareAndSet(row, claim, ownClaim)) {
                throw new Conflict();
            }
            if (row.writer != this) {
                row.writer = this;
            }
        }
        return row;
    }

    /** Brings a row into the overlay without claiming it. Its content is not this lane's to read. */
    public Row load(Table table, Bytes32 first, Bytes32 second) {
        int hash = RowIndex.hash(table, first, second);
        RowSegment segment = index.segment(hash);
        Row row = segment.find(table, first, second, hash);
        return row != null ? row : fetch(segment, table, first, second, hash);
    }

    private Row fetch(RowSegment segment, Table table, Bytes32 first, Bytes32 second, int hash) {
        boolean exists = readFromSource(table, first, second);
        synchronized (segment) {
            Row row = segment.find(table, first, second, hash);
            if (row == null) {
                row = segment.add(this, table, first, second, hash, exists ? value : null);
                addedRows++;
                addedBytes += row.capacity;
            }
            return row;
        }
    }

    /** Lists a credit to a row. */
    public void creditLater(Table table, Bytes32 first, Bytes32 second, long amount) {
        if (creditCount == creditedRows.length) {
            creditedRows = Arrays.copyOf(creditedRows, 2 * creditCount);
            creditAmounts = Arrays.copyOf(creditAmounts, 2 * creditCount);
        }
        creditedRows[creditCount] = load(table, first, second);
        creditAmounts[creditCount++] = amount;
    }

    public int creditCount() {
        return creditCount;
    }

    public Row creditedRow(int position) {
        return creditedRows[position];
    }

    public long creditAmount(int position) {
        return creditAmounts[position];
    }

    /** Unlike an overlay's, it keeps what {@link #drop} needs, and never empties the cache. */
    @Override
    public void beginTransaction() {
        log.beginTransaction();
        creditsBeforeTransaction = creditCount;
    }

    @Override
    public void undoTransaction() {
        log.undoTransaction();
        creditCount = creditsBeforeTransaction;
    }

    @Override
    void grew(int bytes) {
        addedBytes += bytes;
    }
}
