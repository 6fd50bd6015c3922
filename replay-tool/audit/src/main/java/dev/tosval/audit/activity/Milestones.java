package dev.tosval.audit.activity;

import dev.tosval.audit.activity.Timeline.Event;
import dev.tosval.audit.activity.Timeline.Weight;
import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.core.internal.wire.AgentPayload;
import dev.tosval.core.internal.wire.MultisigPayload;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import java.util.Optional;

/** Words the accepted transactions that change who controls an account. */
final class Milestones {
    private final AgentPayload payload = new AgentPayload();

    Optional<Event> of(Judgement j, int index) {
        return switch (j.tx().type()) {
            case TransactionTypes.AGENT_ACCOUNT -> {
                payload.wrap(j.tx());
                yield Optional.of(new Event(j.topoheight(), index, weight(), agentChange()));
            }
            case TransactionTypes.MULTISIG ->
                Optional.of(new Event(j.topoheight(), index, Weight.NOTABLE, multisigChange(j)));
            default -> Optional.empty();
        };
    }

    private Weight weight() {
        return switch (payload.variant()) {
            case AgentPayload.ADD_SESSION_KEY, AgentPayload.REVOKE_SESSION_KEY -> Weight.ROUTINE;
            case AgentPayload.SET_STATUS -> payload.status() == 0 ? Weight.NOTABLE : Weight.ALARM;
            default -> Weight.NOTABLE;
        };
    }

    private String agentChange() {
        Bytes32 pool = payload.energyPool();
        return switch (payload.variant()) {
            case AgentPayload.REGISTER -> "registered, with the controller " + payload.controller();
            case AgentPayload.UPDATE_POLICY -> "policy changed to " + payload.policyHash();
            case AgentPayload.ROTATE_CONTROLLER -> "controller rotated to " + payload.controller();
            case AgentPayload.SET_STATUS -> payload.status() == 0 ? "made active" : "frozen";
            case AgentPayload.SET_ENERGY_POOL -> pool == null ? "pool removed" : "pool set to " + pool;
            case AgentPayload.SET_SESSION_KEY_ROOT ->
                payload.sessionKeyRoot() == null
                        ? "session key root removed"
                        : "session key root set, which turns keys off";
            case AgentPayload.ADD_SESSION_KEY ->
                sessionKey() + " added, valid through "
                        + Words.number(payload.sessionKey().expiryTopoheight());
            default -> sessionKey() + " revoked";
        };
    }

    private String sessionKey() {
        return Words.signer(SignerRole.SESSION, payload.keyId());
    }

    private static String multisigChange(Judgement j) {
        int threshold = MultisigPayload.threshold(j.tx());
        String change = threshold == 0
                ? "multisig deleted"
                : "multisig of " + threshold + " of " + MultisigPayload.participantCount(j.tx()) + " set";
        return change + " by " + Words.signer(j.outcome().signer(), j.outcome().keyId());
    }
}
