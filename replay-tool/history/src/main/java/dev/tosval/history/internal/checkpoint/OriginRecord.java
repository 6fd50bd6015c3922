package dev.tosval.history.internal.checkpoint;

import dev.tosval.core.store.RecordSource;
import dev.tosval.history.internal.records.chain.AppliedBlocks;
import dev.tosval.history.result.ChainPoint;
import java.util.Optional;

/** TRANSITIONAL */
public final class OriginRecord {
    private OriginRecord() {}

    public static Optional<ChainPoint> read(RecordSource store) {
        return new AppliedBlocks(store).origin();
    }
}
