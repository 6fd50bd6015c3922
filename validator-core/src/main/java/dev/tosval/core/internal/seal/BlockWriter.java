package dev.tosval.core.internal.seal;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.ledger.GlobalsRecord;
import dev.tosval.core.internal.ledger.HeadRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.StateStore;

/**
 * Commits linked blocks to a store, and undoes them. The head and the block log hold the commitment, so they are written
 * here, and the rules' overlay never has their latest values. One thread at a time uses a writer.
 */
public final class BlockWriter {
    private final StateStore store;
    private final BlockLog log;
    private final RecordKey headKey = new RecordKey().set(new byte[] {(byte) Tables.HEAD.id()}, 0, 1);
    private final Ledger stored;

    /** The store's block log keeps the newest {@code logLimit} blocks. With 0, it is left as it is. */
    public BlockWriter(StateStore store, int logLimit) {
        this.store = store;
        log = new BlockLog(store, logLimit);
        stored = new Ledger(store);
    }

    /** Returns the commitment of the stored state. */
    public Bytes32 commitment() {
        return HeadRecord.commitment(stored.head(), new MutableBytes32());
    }

    /** Adds the head and the log's records to a block's changes. It only reads the store, and {@link #write} must follow. */
    public void complete(JudgedBlock block) {
        RecordList after = block.changes.after();
        Row head = stored.head();
        block.changes.before().add(headKey, head.bytes(), 0, head.length());
        HeadRecord.setCommitment(head, block.outcome.commitment());
        after.add(headKey, head.bytes(), 0, head.length());
        stored.overlay().blockStored();
        log.add(block);
    }

    /** Commits a completed block, and returns the bytes of its changes. */
    public int write(JudgedBlock block) {
        store.commit(block.changes.after(), block.changes.before());
        return block.changes.after().length();
    }

    /** Takes back the latest blocks, and returns the topoheight of the tip. */
    public long undo(int blocks) {
        for (int i = 0; i < blocks; i++) {
            store.undo();
        }
        reread();
        return GlobalsRecord.topoheight(stored.globals());
    }

    /** Forgets what it knows of the store. */
    void reread() {
        stored.overlay().clear();
        log.forget();
    }
}
