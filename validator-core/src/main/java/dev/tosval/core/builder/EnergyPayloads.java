package dev.tosval.core.builder;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.wire.EnergyPayload;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.state.EnergyRecords.Share;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Freezing TOS for energy, and getting it back. Amounts are in units, and a freeze lasts 3 to 365 days. */
public final class EnergyPayloads {
    private EnergyPayloads() {}

    /** Freezes TOS for the source's own energy. */
    public static Payload freeze(long amount, int days) {
        return lasting(new WireWriter().u8(0).u64(amount), days);
    }

    /** Freezes TOS for the energy of up to 500 other accounts. */
    public static Payload delegate(List<Share> shares, int days) {
        long count = Encoding.within(shares.size(), 0, EnergyPayload.MAX_DELEGATEES, "the number of delegatees");
        WireWriter out = new WireWriter().u8(1).u64(count);
        shares.forEach(share -> out.bytes32(share.delegatee()).u64(share.amount()));
        return lasting(out, days);
    }

    /** Starts the cool-down of TOS from the source's unlocked freezes, oldest first. */
    public static Payload unfreeze(long amount) {
        return unfreeze(amount, false, null, null);
    }

    /** Starts the cool-down of TOS from a freeze or a delegation. The record's index and the delegatee may be null. */
    public static Payload unfreeze(
            long amount, boolean fromDelegation, @Nullable Long recordIndex, @Nullable Bytes32 delegatee) {
        WireWriter out = new WireWriter().u8(2).u64(amount).bool(fromDelegation).bool(recordIndex != null);
        if (recordIndex != null) {
            out.u32(Encoding.within(recordIndex, 0, 0xFFFF_FFFFL, "the record index"));
        }
        return new Payload(TransactionTypes.ENERGY, out.optionalBytes32(delegatee));
    }

    /** Collects all TOS whose cool-down has ended. */
    public static Payload withdraw() {
        return new Payload(TransactionTypes.ENERGY, new WireWriter().u8(3));
    }

    private static Payload lasting(WireWriter out, int days) {
        return new Payload(
                TransactionTypes.ENERGY,
                out.u32(Encoding.within(days, EnergyPayload.MIN_DAYS, EnergyPayload.MAX_DAYS, "the number of days")));
    }
}
