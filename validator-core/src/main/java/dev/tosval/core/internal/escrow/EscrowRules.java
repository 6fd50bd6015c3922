package dev.tosval.core.internal.escrow;

import static dev.tosval.core.internal.primitive.Unsigned.above;
import static dev.tosval.core.internal.primitive.Unsigned.below;
import static dev.tosval.core.internal.primitive.Unsigned.sumOverflows;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.escrow.state.Escrow;
import dev.tosval.core.escrow.state.EscrowState;
import dev.tosval.core.internal.escrow.EscrowOperation.Challenge;
import dev.tosval.core.internal.escrow.EscrowOperation.Create;
import dev.tosval.core.internal.escrow.EscrowOperation.Deposit;
import dev.tosval.core.internal.escrow.EscrowOperation.Refund;
import dev.tosval.core.internal.escrow.EscrowOperation.Release;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.primitive.Unsigned;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.core.internal.rules.Outcome;
import dev.tosval.core.internal.rules.PayloadRules;
import dev.tosval.core.internal.rules.Spending;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/** The five escrow payloads. All their checks come before the signer's, as they did on the node. */
final class EscrowRules implements PayloadRules {
    private static final Set<EscrowState> CLOSED =
            Set.of(EscrowState.RELEASED, EscrowState.REFUNDED, EscrowState.RESOLVED);

    @Override
    public boolean check(Judgement j) {
        EscrowOperation operation = EscrowOperation.of(j.tx());
        EscrowRecord record = recordOf(operation, j);
        if (!record.exists() && operation instanceof EscrowOperation.OnEscrow named) {
            return j.outcome().about(named.escrowId()).reject(Verdict.ESCROW_NOT_FOUND, "there is no escrow {subject}");
        }
        return switch (operation) {
            case Create create -> mayCreate(create, record, j);
            case Deposit deposit -> mayDeposit(deposit, record.read(), j.outcome());
            case Release release -> mayRelease(release, record.read(), j);
            case Refund refund -> mayRefund(refund, record.read(), j);
            case Challenge challenge -> mayChallenge(challenge, record.read(), j);
        };
    }

    private static boolean mayCreate(Create create, EscrowRecord record, Judgement j) {
        return isPositive(create.amount(), j.outcome())
                && TermsRules.check(create.terms(), j.tx().source(), j.outcome())
                && fits(j.topoheight(), create.terms().timeoutBlocks(), "the timeout", j.outcome())
                && (!record.exists()
                        || j.outcome()
                                .reject(
                                        Verdict.ESCROW_ALREADY_EXISTS,
                                        "an escrow has this transaction's hash as its id"));
    }

    private static boolean mayDeposit(Deposit deposit, Escrow escrow, Outcome outcome) {
        return isPositive(deposit.amount(), outcome)
                && (escrow.state() == EscrowState.CREATED || isIn(EscrowState.FUNDED, escrow, outcome))
                && canTakeIn(deposit.amount(), escrow, outcome);
    }

    private static boolean mayRelease(Release release, Escrow escrow, Judgement j) {
        Outcome outcome = j.outcome();
        return isHeld(release.amount(), escrow, outcome)
                && isSentBy(escrow.terms().payee(), "only the payee {subject} may ask for a release", j)
                && isIn(EscrowState.FUNDED, escrow, outcome)
                && isOptimistic(escrow, outcome)
                && fits(j.topoheight(), escrow.terms().challengeWindow(), "the end of the challenge window", outcome);
    }

    private static boolean mayRefund(Refund refund, Escrow escrow, Judgement j) {
        return isHeld(refund.amount(), escrow, j.outcome())
                && isRefundable(escrow, j)
                && fits(escrow.refundedAmount(), refund.amount(), "the sum refunded", j.outcome());
    }

    private static boolean isRefundable(Escrow escrow, Judgement j) {
        Outcome outcome = j.outcome();
        if (sumOverflows(escrow.createdAt(), escrow.terms().timeoutBlocks())) {
            return outcome.reject(Verdict.INVALID_ESCROW_TERMS, "the escrow times out after topoheight 2^64 - 1");
        }
        long timeout = escrow.createdAt() + escrow.terms().timeoutBlocks();
        if (!below(j.topoheight(), timeout)) {
            return !CLOSED.contains(escrow.state()) || isInWrongState(escrow, outcome);
        }
        if (!j.tx().source().equals(escrow.terms().payee())) {
            return outcome.reject(
                    Verdict.ESCROW_TIMEOUT_NOT_REACHED,
                    "only the payee may refund before topoheight {}; this is {}",
                    timeout,
                    j.topoheight());
        }
        return escrow.state() == EscrowState.PENDING_RELEASE || isIn(EscrowState.FUNDED, escrow, outcome);
    }

    private static boolean mayChallenge(Challenge challenge, Escrow escrow, Judgement j) {
        Outcome outcome = j.outcome();
        if (challenge.reason().isEmpty()) {
            return outcome.reject(Verdict.INVALID_ESCROW_TEXT, "the reason is empty");
        }
        return isSentBy(escrow.payer(), "only the payer {subject} may challenge", j)
                && isIn(EscrowState.PENDING_RELEASE, escrow, outcome)
                && isOptimistic(escrow, outcome)
                && (escrow.terms().arbitration().isPresent()
                        || outcome.reject(Verdict.INVALID_ESCROW_TERMS, "the escrow has no arbitration"))
                && isWithinWindow(escrow, j)
                && coversDeposit(challenge.deposit(), escrow, outcome)
                && canTakeIn(challenge.deposit(), escrow, outcome)
                && fits(escrow.challengeDeposit(), challenge.deposit(), "the sum of the challenge deposits", outcome);
    }

    private static boolean isWithinWindow(Escrow escrow, Judgement j) {
        if (escrow.releaseRequestedAt().isEmpty()) {
            return j.outcome().reject(Verdict.ESCROW_WRONG_STATE, "the pending release has no topoheight");
        }
        long requestedAt = escrow.releaseRequestedAt().getAsLong();
        if (sumOverflows(requestedAt, escrow.terms().challengeWindow())) {
            return j.outcome().reject(Verdict.INVALID_ESCROW_TERMS, "the window ends after topoheight 2^64 - 1");
        }
        long end = requestedAt + escrow.terms().challengeWindow();
        return !above(j.topoheight(), end)
                || j.outcome()
                        .reject(
                                Verdict.CHALLENGE_WINDOW_EXPIRED,
                                "the window ended at topoheight {}; this is {}",
                                end,
                                j.topoheight());
    }

    private static boolean coversDeposit(long deposit, Escrow escrow, Outcome outcome) {
        if (escrow.pendingReleaseAmount().isEmpty()) {
            return outcome.reject(Verdict.ESCROW_WRONG_STATE, "the pending release has no amount");
        }
        long pending = escrow.pendingReleaseAmount().getAsLong();
        long bps = escrow.terms().challengeDepositBps();
        if (Math.unsignedMultiplyHigh(pending, bps) != 0) {
            return outcome.reject(
                    Verdict.INVALID_ESCROW_TERMS, "{} times {} basis points exceeds 2^64 - 1", pending, bps);
        }
        long least = Long.divideUnsigned(pending * bps, TermsRules.WHOLE_BPS);
        return !below(deposit, least)
                || outcome.reject(
                        Verdict.CHALLENGE_DEPOSIT_TOO_LOW, "the deposit is {}; the least is {}", deposit, least);
    }

    private static boolean isPositive(long amount, Outcome outcome) {
        return amount != 0 || outcome.reject(Verdict.INVALID_ESCROW_AMOUNT, "the amount is 0");
    }

    private static boolean isHeld(long amount, Escrow escrow, Outcome outcome) {
        return isPositive(amount, outcome)
                && (!above(amount, escrow.amount())
                        || outcome.reject(
                                Verdict.INVALID_ESCROW_AMOUNT,
                                "the amount is {}; the escrow holds {}",
                                amount,
                                escrow.amount()));
    }

    private static boolean isSentBy(Bytes32 party, String otherwise, Judgement j) {
        return j.tx().source().equals(party) || j.outcome().about(party).reject(Verdict.ESCROW_UNAUTHORIZED, otherwise);
    }

    private static boolean isIn(EscrowState state, Escrow escrow, Outcome outcome) {
        return escrow.state() == state || isInWrongState(escrow, outcome);
    }

    private static boolean isInWrongState(Escrow escrow, Outcome outcome) {
        return outcome.about(escrow.state().label())
                .reject(Verdict.ESCROW_WRONG_STATE, "the escrow's state is {subject}, which does not allow this");
    }

    private static boolean isOptimistic(Escrow escrow, Outcome outcome) {
        return escrow.terms().optimisticRelease()
                || outcome.reject(Verdict.ESCROW_WRONG_STATE, "the escrow was created without optimistic release");
    }

    private static boolean canTakeIn(long amount, Escrow escrow, Outcome outcome) {
        return fits(Unsigned.max(escrow.amount(), escrow.totalAmount()), amount, "the escrow's total", outcome);
    }

    private static boolean fits(long first, long second, String sum, Outcome outcome) {
        return !sumOverflows(first, second)
                || outcome.about(sum).reject(Verdict.OVERFLOW, "{subject}, {} + {}, exceeds 2^64 - 1", first, second);
    }

    @Override
    public void listSpending(Judgement j, Spending spending) {
        switch (EscrowOperation.of(j.tx())) {
            case Create create -> {
                spending.addTarget(create.terms().payee());
                spending.spend(create.terms().asset(), create.amount());
            }
            case Deposit deposit -> listPayment(recordOf(deposit, j).read(), deposit.amount(), j);
            case Challenge challenge -> listPayment(recordOf(challenge, j).read(), challenge.deposit(), j);
            case Release _, Refund _ -> {}
        }
    }

    /** What goes in can come out to either party, so both are targets: else a stranger's escrow would launder it. */
    private static void listPayment(Escrow escrow, long amount, Judgement j) {
        for (Bytes32 party : List.of(escrow.terms().payee(), escrow.payer())) {
            if (!party.equals(j.tx().source())) {
                j.spending().addTarget(party);
            }
        }
        j.spending().spend(escrow.terms().asset(), amount);
    }

    @Override
    public boolean apply(Judgement j) {
        EscrowOperation operation = EscrowOperation.of(j.tx());
        EscrowRecord record = recordOf(operation, j);
        switch (operation) {
            case Create create -> EscrowRecord.add(j.ledger(), funded(create, j));
            case Deposit deposit -> record.deposit(deposit.amount(), j.topoheight());
            case Release release -> record.requestRelease(release.amount(), j.topoheight());
            case Challenge challenge -> record.challenge(challenge.deposit(), j.topoheight());
            case Refund refund -> {
                Escrow escrow = record.read();
                record.refund(refund.amount(), j.topoheight());
                return j.credit(escrow.payer(), escrow.terms().asset(), refund.amount());
            }
        }
        return true;
    }

    private static Escrow funded(Create create, Judgement j) {
        long now = j.topoheight();
        return new Escrow(
                j.tx().hash(),
                j.tx().source(),
                create.terms(),
                EscrowState.FUNDED,
                create.amount(),
                create.amount(),
                0,
                0,
                0,
                OptionalLong.empty(),
                OptionalLong.empty(),
                now,
                now,
                now + create.terms().timeoutBlocks());
    }

    private static EscrowRecord recordOf(EscrowOperation operation, Judgement j) {
        return new EscrowRecord(j.ledger(), operation.escrowId(j.tx()));
    }

    @Override
    public void endBlock(Ledger ledger, long topoheight) {
        Settlement.sweep(ledger, topoheight);
    }
}
