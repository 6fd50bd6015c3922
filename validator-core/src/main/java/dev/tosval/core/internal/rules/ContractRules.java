package dev.tosval.core.internal.rules;

import static dev.tosval.core.internal.primitive.Unsigned.above;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.wire.ContractPayload;
import dev.tosval.core.internal.wire.TransactionTypes;
import java.util.List;

/** InvokeContract and DeployContract, as far as they need no VM. */
final class ContractRules implements PayloadRules {
    private static final long MAX_GAS = 10 * Ledger.UNITS_PER_TOS;
    private static final long DEPLOY_BURN = Ledger.UNITS_PER_TOS;

    private final HostExecution host;
    private ContractPayload payload = new ContractPayload(Bytes32.ZERO, 0, List.of());

    ContractRules(HostExecution host) {
        this.host = host;
    }

    @Override
    public boolean check(Judgement j) {
        payload = ContractPayload.of(j.tx);
        if (above(payload.maxGas(), MAX_GAS)) {
            return j.outcome.reject(
                    Verdict.MAX_GAS_REACHED, "max_gas is {}; the limit is {}", payload.maxGas(), MAX_GAS);
        }
        for (ContractPayload.Deposit deposit : payload.deposits()) {
            if (deposit.amount() == 0) {
                return j.outcome.about(deposit.asset()).reject(Verdict.INVALID_FORMAT, "the deposit of {subject} is 0");
            }
        }
        boolean exists = j.ledger().contract(payload.address()).exists();
        Outcome outcome = j.outcome.about(payload.address());
        return isDeploy(j)
                ? !exists || outcome.reject(Verdict.CONTRACT_ALREADY_EXISTS, "a contract is already at {subject}")
                : exists || outcome.reject(Verdict.CONTRACT_NOT_FOUND, "no contract is at {subject}");
    }

    @Override
    public void listSpending(Judgement j, Spending spending) {
        spending.addTarget(payload.targetKey());
        payload.deposits().forEach(deposit -> spending.spend(deposit.asset(), deposit.amount()));
        long tos = payload.maxGas() + (isDeploy(j) ? DEPLOY_BURN : 0);
        if (tos != 0) {
            spending.spend(Ledger.TOS, tos);
        }
    }

    @Override
    public boolean apply(Judgement j) {
        return host.execute(j, payload.address());
    }

    @Override
    public boolean standsIfFailed(Judgement j) {
        // Without a handler it is Unsupported, whatever else execution has found.
        return !host.isPresent() && HostExecution.rejectUnsupported(j);
    }

    private static boolean isDeploy(Judgement j) {
        return j.tx.type() == TransactionTypes.DEPLOY_CONTRACT;
    }
}
