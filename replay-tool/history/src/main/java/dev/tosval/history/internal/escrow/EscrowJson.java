package dev.tosval.history.internal.escrow;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.escrow.state.Arbitration;
import dev.tosval.core.escrow.state.Escrow;
import dev.tosval.core.escrow.state.EscrowTerms;
import dev.tosval.core.internal.escrow.EscrowOperation;
import dev.tosval.core.internal.escrow.EscrowOperation.Challenge;
import dev.tosval.core.internal.escrow.EscrowOperation.Create;
import dev.tosval.core.internal.escrow.EscrowOperation.Deposit;
import dev.tosval.core.internal.escrow.EscrowOperation.Refund;
import dev.tosval.core.internal.escrow.EscrowOperation.Release;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.DescribedPayload;
import java.util.Optional;
import java.util.function.Function;

/** Escrows and their payloads as named fields, under the names of TOS's escrow vectors. What is not set is left out. */
public final class EscrowJson {
    private EscrowJson() {}

    public static JsonObject of(Escrow escrow) {
        return of(escrow, Function.identity());
    }

    /** Shows each account as {@code account} gives it. */
    public static JsonObject of(Escrow escrow, Function<Bytes32, ?> account) {
        return fill(new JsonObject().put("id", escrow.id()), escrow, account);
    }

    /** Returns the fields of a record, whose id is in its key. */
    static JsonObject fields(Escrow escrow) {
        return fill(new JsonObject(), escrow, Function.identity());
    }

    private static JsonObject fill(JsonObject json, Escrow escrow, Function<Bytes32, ?> account) {
        json.put("task_id", escrow.terms().taskId())
                .put("payer", account.apply(escrow.payer()))
                .put("payee", account.apply(escrow.terms().payee()))
                .put("state", escrow.state().label())
                .put("amount", escrow.amount())
                .put("total_amount", escrow.totalAmount())
                .put("released_amount", escrow.releasedAmount())
                .put("refunded_amount", escrow.refundedAmount())
                .put("challenge_deposit", escrow.challengeDeposit());
        escrow.pendingReleaseAmount().ifPresent(amount -> json.put("pending_release_amount", amount));
        escrow.releaseRequestedAt().ifPresent(topoheight -> json.put("release_requested_at", topoheight));
        json.put("created_at", escrow.createdAt())
                .put("updated_at", escrow.updatedAt())
                .put("timeout_at", escrow.timeoutAt());
        return withConditions(json, escrow.terms(), account);
    }

    /** A payload's name is such as {@code CreateEscrow}. */
    static DescribedPayload describe(EscrowOperation operation) {
        return new DescribedPayload(operation.getClass().getSimpleName() + "Escrow", of(operation));
    }

    private static JsonObject of(EscrowOperation operation) {
        JsonObject json = new JsonObject();
        if (operation instanceof EscrowOperation.OnEscrow named) {
            json.put("escrow_id", named.escrowId());
        }
        return switch (operation) {
            case Create(EscrowTerms terms, long amount, Optional<String> metadata) -> {
                json.put("task_id", terms.taskId())
                        .put("provider", terms.payee())
                        .put("amount", amount);
                yield withConditions(json, terms, Function.identity()).putIfPresent("metadata", metadata.orElse(null));
            }
            case Deposit deposit -> json.put("amount", deposit.amount());
            case Release release ->
                json.put("amount", release.amount())
                        .putIfPresent(
                                "completion_proof", release.completionProof().orElse(null));
            case Refund refund ->
                json.put("amount", refund.amount())
                        .putIfPresent("reason", refund.reason().orElse(null));
            case Challenge challenge ->
                json.put("reason", challenge.reason())
                        .putIfPresent("evidence_hash", challenge.evidence().orElse(null))
                        .put("deposit", challenge.deposit());
        };
    }

    private static JsonObject withConditions(JsonObject json, EscrowTerms terms, Function<Bytes32, ?> account) {
        return json.put("asset", terms.asset())
                .put("timeout_blocks", terms.timeoutBlocks())
                .put("challenge_window", terms.challengeWindow())
                .put("challenge_deposit_bps", terms.challengeDepositBps())
                .put("optimistic_release", terms.optimisticRelease())
                .putIfPresent(
                        "arbitration_config",
                        terms.arbitration()
                                .map(arbitration -> of(arbitration, account))
                                .orElse(null));
    }

    private static JsonObject of(Arbitration arbitration, Function<Bytes32, ?> account) {
        JsonObject json = new JsonObject().put("mode", arbitration.mode().label());
        if (!arbitration.arbiters().isEmpty()) {
            json.put("arbiters", arbitration.arbiters().stream().map(account).toList());
        }
        arbitration.threshold().ifPresent(threshold -> json.put("threshold", threshold));
        return json.put("fee_amount", arbitration.feeAmount()).put("allow_appeal", arbitration.allowAppeal());
    }
}
