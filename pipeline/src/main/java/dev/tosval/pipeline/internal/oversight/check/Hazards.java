package dev.tosval.pipeline.internal.oversight.check;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.ledger.AgentRecord;
import dev.tosval.core.internal.ledger.KeyDirectory;
import dev.tosval.core.internal.ledger.MultisigRecord;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.core.internal.wire.AgentPayload;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import dev.tosval.pipeline.oversight.finding.FindingKind;

/** What consensus accepts and an owner should still know of. Looks at a transaction once it has taken effect. */
public final class Hazards {
    private static final long EXCESSIVE_FEE_POINTS = 50 * BasisPoints.WHOLE;
    private static final long LEAST_NAME_FEE = 10_000_000;

    private final AgentPayload payload = new AgentPayload();
    private final MutableBytes32 controller = new MutableBytes32();
    private final KeyHazards keys;
    private final Alarms alarms;

    public Hazards(Alarms alarms) {
        this.alarms = alarms;
        keys = new KeyHazards(alarms);
    }

    /** Returns the least fee in TOS that consensus takes for this transaction. */
    static long leastFee(TransactionView tx) {
        return tx.type() == TransactionTypes.REGISTER_NAME ? LEAST_NAME_FEE : tx.minimumFee();
    }

    public void inspect(Judgement j) {
        TransactionView tx = j.tx();
        if (BasisPoints.reaches(tx.fee(), EXCESSIVE_FEE_POINTS, leastFee(tx))) {
            alarms.raise(
                    FindingKind.EXCESSIVE_FEE,
                    Alarms.signer(j) + " offered a fee of " + Words.tos(tx.fee()) + ", "
                            + BasisPoints.times(tx.fee(), leastFee(tx)) + " the minimum"
                            + (SponsorCheck.isSponsored(j) ? ", which the pool " + j.payerAddress() + " paid" : ""));
        }
        zeroKey(j);
        if (tx.type() == TransactionTypes.MULTISIG) {
            multisig(j);
        } else if (tx.type() == TransactionTypes.AGENT_ACCOUNT) {
            agentPayload(j);
        }
    }

    private void zeroKey(Judgement j) {
        if (j.tx().source().isZero()) {
            alarms.raise(FindingKind.IDENTITY_KEY, "the source is the zero key, for which anyone can sign");
            return;
        }
        for (int i = 0; i < j.spending().targetCount(); i++) {
            if (j.spending().target(i).isZero()) {
                alarms.raise(
                        FindingKind.IDENTITY_KEY, Alarms.signer(j) + " paid the zero key, for which anyone can sign");
                return;
            }
        }
    }

    private void multisig(Judgement j) {
        Row row = j.ledger().multisig(j.tx().source());
        SignerRole signer = j.outcome().signer();
        if (signer != null && signer.isDelegate()) {
            String change = row.exists()
                    ? " set a multisig of " + MultisigRecord.threshold(row) + " of "
                            + MultisigRecord.participantCount(row) + ": the owner can no longer sign without those keys"
                    : " deleted the multisig, with no co-signature";
            alarms.raise(FindingKind.MULTISIG_CHANGED_BY_DELEGATE, Alarms.signer(j) + change);
        }
        if (row.exists()) {
            keys.checkParticipants(MultisigRecord.read(row));
        }
    }

    private void agentPayload(Judgement j) {
        Bytes32 owner = j.tx().source();
        switch (payload.wrap(j.tx()).variant()) {
            case AgentPayload.REGISTER -> keys.checkController(owner, payload.controller());
            case AgentPayload.ROTATE_CONTROLLER -> rotation(j, owner);
            case AgentPayload.ADD_SESSION_KEY ->
                keys.checkSessionKey(
                        owner,
                        AgentRecord.controller(j.ledger().agent(owner), controller),
                        payload.sessionKey().toSessionKey(),
                        j.tip());
            default -> {}
        }
    }

    private void rotation(Judgement j, Bytes32 owner) {
        keys.checkController(owner, payload.controller());
        Row directory = j.ledger().keyDirectory(owner);
        int index = KeyDirectory.indexOf(directory, payload.controller());
        if (index != KeyDirectory.NOT_FOUND) {
            keys.inTwoRoles(KeyDirectory.keyId(directory, index), "controller");
        }
        int live = KeyDirectory.liveCount(directory, j.tip());
        if (live > 0) {
            alarms.raise(
                    FindingKind.KEYS_SURVIVE_ROTATION,
                    "the controller was replaced, but " + Words.count(live, "session key") + " can still sign");
        }
    }
}
