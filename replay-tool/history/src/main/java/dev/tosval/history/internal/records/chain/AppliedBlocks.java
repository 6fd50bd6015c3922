package dev.tosval.history.internal.records.chain;

import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.engine.BlockDigests;
import dev.tosval.core.internal.engine.RuleSets;
import dev.tosval.core.internal.ledger.BlockLogRecord;
import dev.tosval.core.internal.ledger.HeadRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.internal.overlay.Overlay;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.store.RecordSource;
import dev.tosval.history.result.ChainPoint;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads what a store remembers of how it got where it is: the checkpoint that it began at, and its latest blocks. Older
 * blocks are forgotten. The store must not change meanwhile.
 */
public final class AppliedBlocks {
    /** The point of the checkpoint that a store began at. A store that began at a genesis has none. */
    static final Table ORIGIN = new Table(0xe8, 0);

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
    private OptionalLong horizon = OptionalLong.empty();

    public AppliedBlocks(RecordSource store) {
        this.store = store;
        view = new LedgerView(store);
    }

    /** Returns the topoheight of the state. */
    public long tip() {
        return view.globals().topoheight();
    }

    /** Returns the block applied at a topoheight, if there is one and it is remembered. */
    public Optional<Entry> at(long topoheight) {
        Row row = new Ledger(store).blockLog(topoheight);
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

    /** Walks from the block at a topoheight back to the oldest that is remembered. */
    public Stream<Entry> backFrom(long topoheight) {
        return Stream.iterate(
                        at(topoheight),
                        Optional::isPresent,
                        entry -> at(entry.orElseThrow().previous()))
                .flatMap(Optional::stream);
    }

    /** Returns the topoheight after which every block is remembered: where the store began, unless it has forgotten some. */
    public long horizon() {
        if (horizon.isEmpty()) {
            horizon = OptionalLong.of(
                    backFrom(tip()).mapToLong(Entry::previous).min().orElse(tip()));
        }
        return horizon.getAsLong();
    }

    /** Returns the checkpoint that the store began at, unless it began at the genesis. */
    public Optional<ChainPoint> origin() {
        Row row = new Overlay(store).row(ORIGIN);
        return row.exists() ? Optional.of(PointBytes.read(row.toArray())) : Optional.empty();
    }

    /** Returns whether the store is known to have begun at this point or reached it. */
    public boolean passesThrough(ChainPoint point) {
        if (point.topoheight() == tip()) {
            return point.commitment().equals(view.commitment());
        }
        return at(point.topoheight())
                .map(entry -> entry.commitment().equals(point.commitment()))
                .orElseGet(() -> origin().map(point::equals)
                        .orElseGet(() -> point.commitment()
                                .equals(HeadRecord.genesisRoot(view.ledger().head()))));
    }

    /** Returns whether the store went past this topoheight too long ago to tell which block it applied there. */
    public boolean hasForgotten(long topoheight) {
        return topoheight < tip()
                && topoheight > origin().map(ChainPoint::topoheight).orElse(0L)
                && at(topoheight).isEmpty()
                && topoheight <= horizon();
    }

    /** Returns a function that gives a block's {@link Entry#digest}, for one thread. */
    public Function<Block, Bytes32> digests() {
        BlockDigests digests = new BlockDigests();
        TransactionDecoder decoder = new TransactionDecoder(RuleSets.of(view.ledger()));
        return block -> digests.input(block, decoder);
    }
}
