package dev.tosval.core.builder;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.wire.WireWriter;
import org.jspecify.annotations.Nullable;

/** One payment within a transaction. Immutable; the amount is unsigned, in units. */
public final class Transfer {
    private final Bytes32 asset;
    private final Bytes32 destination;
    private final long amount;
    private final byte @Nullable [] extra;

    private Transfer(Bytes32 asset, Bytes32 destination, long amount, byte @Nullable [] extra) {
        this.asset = asset.copy();
        this.destination = destination.copy();
        this.amount = amount;
        this.extra = extra;
    }

    /** Pays TOS. */
    public static Transfer of(Bytes32 destination, long amount) {
        return of(Bytes32.ZERO, destination, amount);
    }

    /** Pays any asset. */
    public static Transfer of(Bytes32 asset, Bytes32 destination, long amount) {
        return new Transfer(asset, destination, amount, null);
    }

    /** Returns this payment with a copy of some data for the receiver. 1,024 bytes decode, and the rules allow 126. */
    public Transfer withExtra(byte[] data) {
        return new Transfer(asset, destination, amount, Encoding.extra(data));
    }

    void write(WireWriter out, boolean withAmount) {
        out.bytes32(asset).bytes32(destination);
        if (withAmount) {
            out.u64(amount);
        }
        out.bool(extra != null);
        if (extra != null) {
            out.u16(extra.length).bytes(extra);
        }
    }
}
