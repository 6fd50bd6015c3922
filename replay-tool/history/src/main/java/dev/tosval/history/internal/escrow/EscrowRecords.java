package dev.tosval.history.internal.escrow;

import static dev.tosval.core.internal.primitive.Unsigned.above;
import static dev.tosval.core.internal.primitive.Unsigned.sumOverflows;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.escrow.state.Escrow;
import dev.tosval.core.escrow.state.EscrowState;
import dev.tosval.core.internal.escrow.EscrowOperation;
import dev.tosval.core.internal.escrow.EscrowRecord;
import dev.tosval.core.internal.escrow.EscrowRuleSet;
import dev.tosval.core.internal.escrow.ReleaseQueue;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.state.Extension;
import dev.tosval.history.internal.records.DescribedPayload;
import dev.tosval.history.internal.records.RecordKind;
import dev.tosval.history.internal.records.RecordLayout;
import dev.tosval.history.internal.records.RuleSetRecords;
import dev.tosval.history.internal.records.Violations;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Task escrow in state files, reports and checks. */
public final class EscrowRecords implements RuleSetRecords {
    @Override
    public Extension extension() {
        return Extension.ESCROW;
    }

    @Override
    public List<RecordKind<?>> kinds() {
        return List.of(new RecordKind<>(
                "escrows",
                RecordLayout.of(EscrowRecord.TABLE, "escrow", row -> EscrowJson.fields(read(Bytes32.ZERO, row))),
                EscrowRecords::read,
                EscrowRecord::add,
                EscrowParser::escrow,
                EscrowJson::of,
                EscrowRecords::check));
    }

    @Override
    public List<RecordLayout> indexes() {
        return RecordLayout.indexes(ReleaseQueue.TABLES, "release_queue");
    }

    @Override
    public Optional<DescribedPayload> describe(TransactionView tx) {
        return new EscrowRuleSet().hasType(tx.type())
                ? Optional.of(EscrowJson.describe(EscrowOperation.of(tx)))
                : Optional.empty();
    }

    private static Escrow read(Bytes32 id, Row row) {
        int code = row.getU8(0);
        if (Arrays.stream(EscrowState.values()).noneMatch(state -> state.code() == code)) {
            throw new Violations.Unreadable("has the unknown state " + code);
        }
        return EscrowRecord.read(id, row);
    }

    private static void check(Escrow escrow, Ledger state, Violations violations) {
        checkFunds(escrow, violations);
        checkRelease(escrow, violations);
        violations.require(state.account(escrow.payer()).exists(), "has a payer that does not exist");
    }

    private static void checkFunds(Escrow escrow, Violations violations) {
        long paidOut = escrow.releasedAmount() + escrow.refundedAmount();
        violations.require(
                !sumOverflows(escrow.releasedAmount(), escrow.refundedAmount())
                        && !sumOverflows(paidOut, escrow.amount())
                        && paidOut + escrow.amount() == escrow.totalAmount(),
                "has a total that is not what it holds, released and refunded");
        violations.require(
                !above(escrow.challengeDeposit(), escrow.totalAmount()), "has challenge deposits above its total");
        boolean isPaidOut = escrow.state() == EscrowState.RELEASED || escrow.state() == EscrowState.REFUNDED;
        violations.require(
                !isPaidOut || escrow.amount() == 0, "is " + escrow.state().label() + ", and still holds funds");
    }

    private static void checkRelease(Escrow escrow, Violations violations) {
        boolean isPending = escrow.state() == EscrowState.PENDING_RELEASE;
        violations.require(
                escrow.pendingReleaseAmount().isPresent() == isPending
                        && escrow.releaseRequestedAt().isPresent() == isPending,
                isPending
                        ? "is pending_release without both an amount and a topoheight, and will never settle"
                        : "is " + escrow.state().label() + ", and has a pending release");
        violations.require(
                !above(escrow.pendingReleaseAmount().orElse(0), escrow.amount()),
                "has a pending release of more than it holds");
    }
}
