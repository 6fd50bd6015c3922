package dev.tosval.core.internal.seal;

import dev.tosval.core.internal.ledger.BlockLogRecord;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordValue;
import dev.tosval.core.store.StateStore;
import java.util.Arrays;
import org.agrona.collections.LongArrayList;
import org.agrona.collections.LongArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link BlockLogRecord} for each of the newest blocks. The oldest goes in the commit of the block that displaces
 * it, so the log is always an unbroken stretch up to the tip, also after a rollback.
 */
final class BlockLog {
    /** A log that is over the limit shrinks by and by, so that no commit is large for it. */
    private static final int MAX_DELETIONS_PER_BLOCK = 16;

    private final StateStore store;
    private final int limit;
    private final RecordKey key = new RecordKey();
    private final RecordValue oldest = new RecordValue();
    private final byte[] entry = new byte[BlockLogRecord.LENGTH];

    /** The topoheights in the log, oldest first. Not read until the chain is long enough for the log to be full. */
    private @Nullable LongArrayQueue topoheights;

    BlockLog(StateStore store, int limit) {
        this.store = store;
        this.limit = limit;
    }

    /** Adds the block's entry, and any deletions, to its changes. */
    void add(JudgedBlock block) {
        if (limit == 0) {
            return;
        }
        long topoheight = block.header.topoheight();
        if (topoheights == null && block.previousTopoheight >= limit) {
            topoheights = readTopoheights();
        }
        if (topoheights != null) {
            topoheights.addLong(topoheight);
            for (int i = 0; i < MAX_DELETIONS_PER_BLOCK && topoheights.size() > limit; i++) {
                delete(topoheights.pollLong(), block);
            }
        }
        BlockLogRecord.write(entry, block.previousTopoheight, block.inputDigest, block.outcome);
        block.changes.after().add(keyOf(topoheight), entry, 0, entry.length);
        block.changes.before().add(key, entry, 0, RecordList.ABSENT);
    }

    void forget() {
        topoheights = null;
    }

    private void delete(long topoheight, JudgedBlock block) {
        if (store.read(keyOf(topoheight), oldest)) {
            block.changes.after().add(key, entry, 0, RecordList.ABSENT);
            block.changes.before().add(key, oldest.bytes(), 0, oldest.length());
        }
    }

    private LongArrayQueue readTopoheights() {
        LongArrayList found = new LongArrayList();
        store.scan(Tables.BLOCK_LOG.id(), (stored, _, _, _) -> found.addLong(BigEndian.getLong(stored.bytes(), 1)));
        long[] sorted = found.toLongArray();
        Arrays.sort(sorted);
        LongArrayQueue queue = new LongArrayQueue();
        Arrays.stream(sorted).forEach(queue::addLong);
        return queue;
    }

    private RecordKey keyOf(long topoheight) {
        byte[] bytes = key.resize(1 + Long.BYTES);
        bytes[0] = (byte) Tables.BLOCK_LOG.id();
        BigEndian.putLong(bytes, 1, topoheight);
        return key;
    }
}
