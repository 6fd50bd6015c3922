package dev.tosval.core.internal.ledger;

import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.core.state.EnergyRecords.Delegation;
import dev.tosval.core.state.EnergyRecords.Freeze;
import dev.tosval.core.state.EnergyRecords.PendingUnfreeze;
import dev.tosval.core.state.EnergyRecords.Share;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * A record of {@link Tables#ENERGY}: three lists, each after a u32 count. Energy transactions are rare, so they work on
 * plain values. An account with three empty lists has no record.
 *
 * <pre>
 * freeze:     | u64 amount | u64 energy gained | u64 days | u64 freeze height | u64 unlock height |
 * delegation: | u32 n | n x (delegatee, u64 amount) | u64 days | u64 freeze height | u64 unlock height |
 * pending:    | u64 amount | u64 expire height |
 * </pre>
 */
public final class EnergyRecord {
    private EnergyRecord() {}

    public static EnergyRecords read(Row row) {
        if (!row.exists()) {
            return EnergyRecords.NONE;
        }
        WireReader in = new WireReader().wrap(row.bytes(), 0, row.length());
        return new EnergyRecords(
                readList(in, () -> new Freeze(in.u64(), in.u64(), in.u64(), in.u64(), in.u64())),
                readList(in, () -> new Delegation(readShares(in), in.u64(), in.u64(), in.u64())),
                readList(in, () -> new PendingUnfreeze(in.u64(), in.u64())));
    }

    public static void write(Row row, EnergyRecords records) {
        if (records.isEmpty()) {
            row.delete();
            return;
        }
        WireWriter out = new WireWriter().u32(records.freezes().size());
        for (Freeze freeze : records.freezes()) {
            out.u64(freeze.amount()).u64(freeze.energyGained());
            out.u64(freeze.durationDays()).u64(freeze.freezeHeight()).u64(freeze.unlockHeight());
        }
        out.u32(records.delegations().size());
        for (Delegation delegation : records.delegations()) {
            out.u32(delegation.shares().size());
            delegation.shares().forEach(share -> out.bytes32(share.delegatee()).u64(share.amount()));
            out.u64(delegation.durationDays()).u64(delegation.freezeHeight()).u64(delegation.unlockHeight());
        }
        out.u32(records.pendingUnfreezes().size());
        records.pendingUnfreezes().forEach(pending -> out.u64(pending.amount()).u64(pending.expireHeight()));
        row.set(out.toArray());
    }

    private static List<Share> readShares(WireReader in) {
        return readList(in, () -> new Share(in.bytes32(), in.u64()));
    }

    private static <T> List<T> readList(WireReader in, Supplier<T> item) {
        List<T> items = new ArrayList<>();
        for (long left = in.u32(); left > 0 && in.isOk(); left--) {
            items.add(item.get());
        }
        return items;
    }
}
