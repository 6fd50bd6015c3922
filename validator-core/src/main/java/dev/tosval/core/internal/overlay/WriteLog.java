package dev.tosval.core.internal.overlay;

/**
 * What a block has written, so that its last transaction or all of it can be undone. Each transaction has a rising
 * stamp, and a row remembers the last for which it was saved. That one number tells whether the row needs saving,
 * whether this block has written it, and whether the store has caught up with it, so ending a block resets no flags.
 */
final class WriteLog {
    /** Each row that the block has written, with what it held before the block. */
    final SavedRows written = new SavedRows();

    /** Rows that a transaction wrote after an earlier one of the block, with what that one left. */
    private final SavedRows rewritten = new SavedRows();

    private long stamp = Row.NEVER_SAVED + 2;
    private long firstStampOfBlock = stamp;
    private int writtenBeforeTransaction;
    private int rewrittenBeforeTransaction;

    void save(Row row) {
        if (row.savedFor != stamp) {
            (row.savedFor >= firstStampOfBlock ? rewritten : written).push(row);
            row.savedFor = stamp;
        }
    }

    /** Lets this transaction write to a row of {@link #written} without saving it, and so without touching the log. */
    Row exempt(Row row) {
        row.savedFor = stamp;
        return row;
    }

    /** Marks the point that {@link #undoTransaction} returns to. */
    void beginTransaction() {
        stamp++;
        writtenBeforeTransaction = written.size();
        rewrittenBeforeTransaction = rewritten.size();
    }

    /** Drops what only {@link #undoAll} would need, and only in a log that began within the block. */
    void forgetRewrites() {
        rewritten.clear();
    }

    void undoTransaction() {
        while (rewritten.size() > rewrittenBeforeTransaction) {
            rewritten.pop();
        }
        while (written.size() > writtenBeforeTransaction) {
            written.pop().savedFor = firstStampOfBlock - 1; // the block before may have written it
        }
        stamp++;
    }

    void undoAll() {
        writtenBeforeTransaction = 0;
        rewrittenBeforeTransaction = 0;
        undoTransaction();
    }

    /** Keeps the block's writes for good, and returns a stamp above all of theirs. */
    long endBlock() {
        written.clear();
        rewritten.clear();
        beginTransaction();
        firstStampOfBlock = stamp;
        return firstStampOfBlock;
    }

    /** Starts as an empty continuation of {@code main}. */
    void branchFrom(WriteLog main) {
        written.clear();
        rewritten.clear();
        firstStampOfBlock = main.firstStampOfBlock;
        stamp = main.stamp;
        beginTransaction();
    }

    /** Takes over the writes of a branch, whose rows no other branch has written. */
    void merge(WriteLog branch) {
        written.addAll(branch.written);
        stamp = Math.max(stamp, branch.stamp);
        beginTransaction();
    }
}
