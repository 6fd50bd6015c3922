package dev.tosval.history.internal.records.chain;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.history.result.ChainPoint;

/** A point in a checkpoint or a record: {@code | u64 topoheight | state root | commitment |}. */
public final class PointBytes {
    public static final int LENGTH = Long.BYTES + 2 * Bytes32.LENGTH;

    private PointBytes() {}

    /** Reads the point that an array starts with. */
    public static ChainPoint read(byte[] bytes) {
        WireReader in = new WireReader().wrap(bytes, 0, LENGTH);
        return new ChainPoint(in.u64(), in.bytes32(), in.bytes32());
    }

    public static byte[] of(ChainPoint point) {
        return new WireWriter()
                .u64(point.topoheight())
                .bytes32(point.stateRoot())
                .bytes32(point.commitment())
                .toArray();
    }
}
