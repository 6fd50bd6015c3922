package dev.tosval.history.internal.checkpoint;

import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Overlay;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.store.RecordSource;
import dev.tosval.history.result.ChainPoint;
import java.util.Optional;

/** The {@link ChainPoint} of the checkpoint that a store was started from. A store started from a genesis has none. */
public final class OriginRecord {
    private static final Table TABLE = new Table(0xe8, 0);

    private OriginRecord() {}

    public static Optional<ChainPoint> read(RecordSource store) {
        Row row = new Overlay(store).row(TABLE);
        return row.exists()
                ? Optional.of(ChainPoint.read(new WireReader().wrap(row.bytes(), 0, row.length())))
                : Optional.empty();
    }

    static void write(Ledger ledger, ChainPoint origin) {
        ledger.overlay().row(TABLE).set(origin.writeTo(new WireWriter()).toArray());
    }
}
