package dev.tosval.audit.activity;

import dev.tosval.audit.activity.Timeline.Weight;
import dev.tosval.core.block.SignerRole;
import dev.tosval.pipeline.internal.oversight.Change;
import dev.tosval.pipeline.internal.oversight.policy.Words;

/** Words the accepted transactions that change who controls an account. */
final class Milestones {
    private Milestones() {}

    static Weight weight(Change change) {
        return switch (change) {
            case Change.KeyAdded _, Change.KeyRevoked _ -> Weight.ROUTINE;
            case Change.StatusSet(boolean frozen) when frozen -> Weight.ALARM;
            default -> Weight.NOTABLE;
        };
    }

    static String text(Change change, String signer) {
        return switch (change) {
            case Change.Registered registered -> "registered, with the controller " + registered.controller();
            case Change.PolicyUpdated updated -> "policy changed to the hash " + updated.after();
            case Change.ControllerRotated rotated -> "controller rotated to " + rotated.controller();
            case Change.StatusSet status -> status.frozen() ? "frozen" : "made active";
            case Change.PoolSet set ->
                set.pool().map(pool -> "pool set to " + pool).orElse("pool removed");
            case Change.KeyRootSet root ->
                root.present() ? "session key root set, which turns keys off" : "session key root removed";
            case Change.KeyAdded added ->
                Words.signer(SignerRole.SESSION, added.key().keyId()) + " added, valid through "
                        + Words.number(added.key().expiryTopoheight());
            case Change.KeyRevoked revoked -> Words.signer(SignerRole.SESSION, revoked.keyId()) + " revoked";
            case Change.MultisigSet(int threshold, int participants) ->
                (threshold == 0 ? "multisig deleted" : "multisig of " + threshold + " of " + participants + " set")
                        + " by " + signer;
        };
    }
}
