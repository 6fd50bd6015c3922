package dev.tosval.pipeline.internal.oversight.check;

import static dev.tosval.core.internal.primitive.Unsigned.above;
import static dev.tosval.core.internal.primitive.Unsigned.below;
import static dev.tosval.core.internal.primitive.Unsigned.sumOverflows;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.primitive.Unsigned;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.pipeline.internal.oversight.policy.Meter;

/**
 * Rolling sums. What is added at topoheight T counts up to T + window - 1.
 *
 * <pre>
 * oldest first: | u64 topoheight | u64 amount |
 * </pre>
 *
 * The first 32 topoheights in a window are kept apart, which is exact. Past that, amounts in the same 32nd of the window
 * share an entry and leave with the last of them. So a sum is never too low, and a record has fewer than 68 entries.
 */
public final class Windows {
    private static final int EXACT_ENTRIES = 32;
    private static final int SLICES = 32;
    private static final int AMOUNT_OFFSET = 8;
    private static final int ENTRY_LENGTH = 16;

    /** Hears what a window holds after something was added to it. */
    @FunctionalInterface
    public interface Listener {
        void metered(Bytes32 account, Meter meter, long used);
    }

    private final Listener listener;

    public Windows(Listener listener) {
        this.listener = listener;
    }

    /** Returns whether {@code amount} more would take the window past its limit. */
    boolean wouldExceed(Judgement j, Bytes32 account, Meter meter, long amount) {
        long used = used(j, account, meter);
        return sumOverflows(used, amount) || above(used + amount, meter.limit());
    }

    long used(Judgement j, Bytes32 account, Meter meter) {
        return sum(row(j, account, meter), j.topoheight(), meter.window());
    }

    void add(Judgement j, Bytes32 account, Meter meter, long amount) {
        Row row = row(j, account, meter);
        add(row, j.topoheight(), meter.window(), amount);
        listener.metered(account, meter, sum(row, j.topoheight(), meter.window()));
    }

    static long sum(Row row, long topoheight, long window) {
        long sum = 0;
        for (int at = firstLive(row, topoheight, window); at < row.length(); at += ENTRY_LENGTH) {
            sum = Unsigned.saturatedSum(sum, row.getLong(at + AMOUNT_OFFSET));
        }
        return sum;
    }

    static void add(Row row, long topoheight, long window, long amount) {
        int expired = firstLive(row, topoheight, window);
        if (expired > 0) {
            row.remove(0, expired);
        }
        int last = row.length() - ENTRY_LENGTH;
        long slice = row.length() < EXACT_ENTRIES * ENTRY_LENGTH ? 1 : Long.divideUnsigned(window - 1, SLICES) + 1;
        if (last < 0 || row.getLong(last) / slice != topoheight / slice) {
            last += ENTRY_LENGTH;
            row.resize(last + ENTRY_LENGTH);
        }
        row.putLong(last, topoheight);
        row.putLong(last + AMOUNT_OFFSET, Unsigned.saturatedSum(row.getLong(last + AMOUNT_OFFSET), amount));
    }

    private static int firstLive(Row row, long topoheight, long window) {
        int at = 0;
        while (at < row.length() && !below(topoheight - row.getLong(at), window)) {
            at += ENTRY_LENGTH;
        }
        return at;
    }

    private static Row row(Judgement j, Bytes32 account, Meter meter) {
        return j.ledger().overlay().row(LocalTables.WINDOWS, account, meter.id());
    }
}
