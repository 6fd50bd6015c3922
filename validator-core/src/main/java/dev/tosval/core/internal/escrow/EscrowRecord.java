package dev.tosval.core.internal.escrow;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.escrow.state.Escrow;
import dev.tosval.core.escrow.state.EscrowState;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.operation.Fields;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.core.internal.wire.WireWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/**
 * The record of one escrow, and the moves of its funds, each of which keeps the {@link ReleaseQueue} in step. The rules
 * have checked a move before they ask for it. Valid as long as a {@link Row} is.
 *
 * <pre>
 * | u8 state | u64 held | u64 total | u64 released | u64 refunded | u64 challenge deposits |
 * | bool, u64 pending amount | bool, u64 requested at | u64 created at | u64 updated at | u64 timeout at |
 * | payer | terms ({@link TermsFormat}) |
 * </pre>
 */
public final class EscrowRecord {
    /** Keyed by escrow id. */
    public static final Table TABLE = new Table(0x20, 32);

    private static final int STATE_OFFSET = 0;
    private static final int HELD_OFFSET = 1;
    private static final int TOTAL_OFFSET = 9;
    private static final int RELEASED_OFFSET = 17;
    private static final int REFUNDED_OFFSET = 25;
    private static final int CHALLENGE_DEPOSIT_OFFSET = 33;
    private static final int PENDING_AMOUNT_OFFSET = 41;
    private static final int REQUESTED_AT_OFFSET = 50;
    private static final int CREATED_AT_OFFSET = 59;
    private static final int UPDATED_AT_OFFSET = 67;
    private static final int TIMEOUT_AT_OFFSET = 75;
    private static final int PAYER_OFFSET = 83;
    private static final int TERMS_OFFSET = 115;
    private static final Map<Integer, EscrowState> STATES =
            Arrays.stream(EscrowState.values()).collect(Collectors.toMap(EscrowState::code, state -> state));

    private final Bytes32 id;
    private final Row row;
    private final ReleaseQueue queue;

    public EscrowRecord(Ledger ledger, Bytes32 id) {
        this.id = id.copy();
        row = ledger.overlay().row(TABLE, id);
        queue = new ReleaseQueue(ledger);
    }

    public boolean exists() {
        return row.exists();
    }

    public Escrow read() {
        return read(id, row);
    }

    public static Escrow read(Bytes32 id, Row row) {
        WireReader terms = Fields.reader(row, TERMS_OFFSET);
        return new Escrow(
                id,
                row.getBytes32(PAYER_OFFSET),
                TermsFormat.readConditions(terms, Fields.shortText(terms), terms.bytes32()),
                Objects.requireNonNull(STATES.get(row.getU8(STATE_OFFSET))),
                row.getLong(HELD_OFFSET),
                row.getLong(TOTAL_OFFSET),
                row.getLong(RELEASED_OFFSET),
                row.getLong(REFUNDED_OFFSET),
                row.getLong(CHALLENGE_DEPOSIT_OFFSET),
                getOptional(row, PENDING_AMOUNT_OFFSET),
                getOptional(row, REQUESTED_AT_OFFSET),
                row.getLong(CREATED_AT_OFFSET),
                row.getLong(UPDATED_AT_OFFSET),
                row.getLong(TIMEOUT_AT_OFFSET));
    }

    /** Stores a new escrow. One from a state file may be in a state that the rules could never reach. */
    public static void add(Ledger ledger, Escrow escrow) {
        EscrowRecord record = new EscrowRecord(ledger, escrow.id());
        Fields.require(!record.exists(), "escrow " + escrow.id() + " is given twice");
        WireWriter out = new WireWriter()
                .u8(escrow.state().code())
                .u64(escrow.amount())
                .u64(escrow.totalAmount())
                .u64(escrow.releasedAmount())
                .u64(escrow.refundedAmount())
                .u64(escrow.challengeDeposit());
        for (OptionalLong value : List.of(escrow.pendingReleaseAmount(), escrow.releaseRequestedAt())) {
            out.bool(value.isPresent()).u64(value.orElse(0));
        }
        out.u64(escrow.createdAt())
                .u64(escrow.updatedAt())
                .u64(escrow.timeoutAt())
                .bytes32(escrow.payer());
        TermsFormat.writeConditions(TermsFormat.writeTaskAndPayee(out, escrow.terms()), escrow.terms());
        record.row.set(out.toArray());
        record.enqueue();
    }

    void deposit(long amount, long topoheight) {
        increase(HELD_OFFSET, amount);
        increase(TOTAL_OFFSET, amount);
        enter(EscrowState.FUNDED, topoheight);
    }

    void requestRelease(long amount, long topoheight) {
        putOptional(PENDING_AMOUNT_OFFSET, OptionalLong.of(amount));
        putOptional(REQUESTED_AT_OFFSET, OptionalLong.of(topoheight));
        enter(EscrowState.PENDING_RELEASE, topoheight);
        enqueue();
    }

    void challenge(long deposit, long topoheight) {
        dropPendingRelease();
        deposit(deposit, topoheight);
        increase(CHALLENGE_DEPOSIT_OFFSET, deposit);
        enter(EscrowState.CHALLENGED, topoheight);
    }

    void refund(long amount, long topoheight) {
        payOut(REFUNDED_OFFSET, amount, EscrowState.REFUNDED, topoheight);
    }

    void release(long amount, long topoheight) {
        payOut(RELEASED_OFFSET, amount, EscrowState.RELEASED, topoheight);
    }

    private void payOut(int sumOffset, long amount, EscrowState ifEmptied, long topoheight) {
        dropPendingRelease();
        row.putLong(HELD_OFFSET, row.getLong(HELD_OFFSET) - amount);
        increase(sumOffset, amount);
        enter(row.getLong(HELD_OFFSET) == 0 ? ifEmptied : EscrowState.FUNDED, topoheight);
    }

    private void enqueue() {
        read().releaseDueAt().ifPresent(due -> queue.add(due, id));
    }

    private void dropPendingRelease() {
        read().releaseDueAt().ifPresent(due -> queue.remove(due, id));
        putOptional(PENDING_AMOUNT_OFFSET, OptionalLong.empty());
        putOptional(REQUESTED_AT_OFFSET, OptionalLong.empty());
    }

    private void enter(EscrowState state, long topoheight) {
        row.putU8(STATE_OFFSET, state.code());
        row.putLong(UPDATED_AT_OFFSET, topoheight);
    }

    private void increase(int offset, long amount) {
        row.putLong(offset, row.getLong(offset) + amount);
    }

    private void putOptional(int offset, OptionalLong value) {
        row.putU8(offset, value.isPresent() ? 1 : 0);
        row.putLong(offset + 1, value.orElse(0));
    }

    private static OptionalLong getOptional(Row row, int offset) {
        return row.getU8(offset) == 0 ? OptionalLong.empty() : OptionalLong.of(row.getLong(offset + 1));
    }
}
