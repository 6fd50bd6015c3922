package dev.tosval.core.internal.noderules;

import static dev.tosval.core.internal.primitive.Unsigned.above;
import static dev.tosval.core.internal.primitive.Unsigned.below;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.Histories;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.noderules.Figure.Basis;
import dev.tosval.core.internal.noderules.Figure.Pass;
import dev.tosval.core.internal.overlay.Overlay;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.primitive.Unsigned;
import org.jspecify.annotations.Nullable;

/**
 * The figures that one pass has looked up in this block. Each is a row of an overlay that is never stored, so that a
 * dropped transaction has looked nothing up.
 *
 * <pre>
 * | u64 left | u64 out | u8 young |
 * </pre>
 */
final class Figures {
    private static final int OUT_OFFSET = 8;
    private static final int YOUNG_OFFSET = 16;
    private static final int LENGTH = 17;
    private static final Table VERIFIED = new Table(0xfd, 64);
    private static final Table EXECUTED = new Table(0xfe, 64);

    private final Pass pass;
    private final Table table;
    private final Overlay scratch;
    private final Ledger ledger;
    private final Histories histories;
    private final Witness witness;

    Figures(Pass pass, Overlay scratch, Ledger ledger, Witness witness) {
        this.pass = pass;
        this.scratch = scratch;
        this.ledger = ledger;
        this.witness = witness;
        table = pass == Pass.VERIFICATION ? VERIFIED : EXECUTED;
        histories = new Histories(ledger);
    }

    /** Returns the figure, choosing it by this reference if the pass has none yet, or null if there is no entry. */
    @Nullable
    Row find(Bytes32 address, Bytes32 asset, long reference) {
        Row figure = scratch.row(table, address, asset);
        Basis basis = figure.exists() ? Basis.LEFT_IN_BLOCK : choose(figure, address, asset, reference);
        if (witness.wantsFigures()) {
            long lastSpent = histories.of(address, asset).lastSpent();
            long amount = figure.exists() ? left(figure) : 0;
            witness.lookedUp(new Figure(pass, address, asset, amount, basis, reference, lastSpent));
        }
        return figure.exists() ? figure : null;
    }

    /** Returns a figure that {@link #find} has found. */
    Row found(Bytes32 address, Bytes32 asset) {
        return scratch.row(table, address, asset);
    }

    // Balances change only as the block ends, so the row holds the one that the block started with.
    private Basis choose(Row figure, Bytes32 address, Bytes32 asset, long reference) {
        Row balance = ledger.balance(address, asset);
        histories.of(address, asset);
        if (!histories.isEntry(balance)) {
            return Basis.NO_ENTRY;
        }
        if (above(histories.lastSpent(), reference)) {
            return fill(figure, histories.rest(), Basis.REST);
        }
        if (!histories.exists()) {
            boolean existed = !below(reference, Histories.start(ledger));
            return fill(figure, AccountRecord.balance(balance), existed ? Basis.AT_REFERENCE : Basis.YOUNG);
        }
        long version = histories.versionAt(reference);
        return version == Histories.NO_VERSION
                ? fill(figure, AccountRecord.balance(balance), Basis.YOUNG)
                : fill(figure, histories.balance(version), Basis.AT_REFERENCE);
    }

    private static Basis fill(Row figure, long amount, Basis basis) {
        figure.resize(LENGTH);
        figure.putLong(0, amount);
        figure.putU8(YOUNG_OFFSET, basis == Basis.YOUNG ? 1 : 0);
        return basis;
    }

    /** Returns whether a row of the scratch overlay is one of this pass's figures. */
    boolean owns(Row row) {
        return row.table().id() == table.id();
    }

    static long left(Row figure) {
        return figure.getLong(0);
    }

    /** Lowers a figure, stopping at 0. */
    static void lower(Row figure, long amount) {
        figure.putLong(0, left(figure) - Unsigned.min(left(figure), amount));
    }

    /** Returns what the block's execution has charged to the balance. */
    static long out(Row figure) {
        return figure.getLong(OUT_OFFSET);
    }

    static void addOut(Row figure, long amount) {
        figure.putLong(OUT_OFFSET, Unsigned.saturatedSum(out(figure), amount));
    }

    static boolean isYoung(Row figure) {
        return figure.getU8(YOUNG_OFFSET) != 0;
    }
}
