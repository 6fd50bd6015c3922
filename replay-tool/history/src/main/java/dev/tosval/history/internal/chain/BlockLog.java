package dev.tosval.history.internal.chain;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.BlockLogRecord;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.store.RecordSource;
import dev.tosval.history.internal.checkpoint.OriginRecord;
import dev.tosval.history.result.ChainPoint;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads what a durable store remembers of the blocks it applied. The store must not change meanwhile. */
public final class BlockLog {
    /**
     * One applied block.
     *
     * @param topoheight its own
     * @param previous the topoheight of the tip before it
     * @param digest of the block as it was given
     * @param commitment of the chain after it
     * @param transactions how many it had
     * @param lastHashWord the first 64 bits of the last one's hash, or 0 if there is no such hash
     */
    public record Entry(
            long topoheight, long previous, Bytes32 digest, Bytes32 commitment, int transactions, long lastHashWord) {}

    private final RecordSource store;
    private final LedgerView view;

    public BlockLog(RecordSource store) {
        this.store = store;
        view = new LedgerView(store);
    }

    /** Returns the topoheight of the state. */
    public long tip() {
        return view.globals().topoheight();
    }

    /** Returns the block applied at a topoheight, if there is one. */
    public Optional<Entry> at(long topoheight) {
        Row row = view.ledger().blockLog(topoheight);
        return row.exists()
                ? Optional.of(new Entry(
                        topoheight,
                        BlockLogRecord.previousTopoheight(row),
                        BlockLogRecord.blockDigest(row),
                        BlockLogRecord.commitment(row),
                        BlockLogRecord.transactionCount(row),
                        BlockLogRecord.lastHashWord(row)))
                : Optional.empty();
    }

    /** Walks from the block at a topoheight back to the first that the store applied. */
    public Stream<Entry> backFrom(long topoheight) {
        return Stream.iterate(
                        at(topoheight),
                        Optional::isPresent,
                        entry -> at(entry.orElseThrow().previous()))
                .flatMap(Optional::stream);
    }

    /** Returns the checkpoint that the store began at, unless it began at the genesis. */
    public Optional<ChainPoint> origin() {
        return OriginRecord.read(store);
    }

    /** Returns whether the store began at this point or reached it. */
    public boolean passesThrough(ChainPoint point) {
        return at(point.topoheight())
                .map(entry -> entry.commitment().equals(point.commitment()))
                .orElseGet(() -> origin().equals(Optional.of(point)));
    }
}
