package dev.tosval.history.internal.records.chain;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.digest.Sha256;
import dev.tosval.core.internal.digest.StateRoot;
import dev.tosval.core.internal.ledger.GlobalsRecord;
import dev.tosval.core.internal.ledger.HeadRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.Changes;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.primitive.Futures;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordVisitor;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.result.ChainPoint;
import java.nio.charset.StandardCharsets;
import java.util.OptionalLong;

/** Follows the records of a checkpoint, which are those that the state root hashes, as they are read. */
public final class CheckpointRecords {
    private static final byte[] ROOT_TAG = "tosval/state/1".getBytes(StandardCharsets.US_ASCII);

    private final Sha256 root = new Sha256().start(ROOT_TAG);
    private OptionalLong topoheight = OptionalLong.empty();

    /** Shows a visitor the records of a store's checkpoint, in order, and returns their state root. */
    public static Bytes32 visit(StateStore store, RecordVisitor visitor) {
        return StateRoot.of(store, visitor);
    }

    /** Returns whether a table's records belong in a checkpoint. */
    public static boolean holdsTable(int table) {
        return table > 0 && table < Table.FIRST_LOCAL_ID;
    }

    /** Makes a store into which a checkpoint's records were loaded hold a state, durably. */
    public static void finishLoading(StateStore store, ChainPoint point, Bytes32 genesisRoot, ChainRules rules) {
        Ledger ledger = new Ledger(store);
        HeadRecord.write(ledger.head(), point.commitment(), genesisRoot, rules.extensions(), rules.book());
        ledger.overlay().row(AppliedBlocks.ORIGIN).set(PointBytes.of(point));
        Changes changes = ledger.overlay().changes();
        changes.collectAll();
        store.load(changes.after());
        Futures.await(store.sync());
    }

    /** Takes the next records. */
    public void add(RecordList batch) {
        root.bytes(batch.bytes(), 0, batch.length());
        if (topoheight.isEmpty()) {
            batch.forEach((key, bytes, offset, length) -> {
                if (key.table() == Tables.GLOBALS.id()) {
                    Row globals = new Ledger((_, _) -> false).globals();
                    globals.set(bytes, offset, length);
                    topoheight = OptionalLong.of(GlobalsRecord.topoheight(globals));
                }
            });
        }
    }

    /** Returns the state root of all the records. Call it once. */
    public Bytes32 root() {
        return root.finish(new MutableBytes32());
    }

    /** Returns the topoheight that the records give, if they give one. */
    public OptionalLong topoheight() {
        return topoheight;
    }
}
