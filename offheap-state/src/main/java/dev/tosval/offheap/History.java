package dev.tosval.offheap;

import dev.tosval.core.store.RecordList;
import java.util.concurrent.CompletableFuture;

/** What a store keeps beside its present records: the undo lists and, on disk, the journal. One thread uses it at a time. */
interface History {
    void load(RecordList records);

    void commit(RecordList undo);

    int undoDepth();

    /** Takes back the latest commit and leaves in {@code records} what must be written for that. */
    void undo(RecordList records);

    /** Starts making the writes durable. Scans may go on meanwhile. */
    CompletableFuture<Void> sync();

    /** Checks what is stored against the maps, and returns the number of records. */
    long verify();

    /** Leaves everything ready for a quick start. {@link #release} must follow. */
    void finish();

    /** Frees what this holds, the maps too, and writes nothing more. */
    void release();
}
