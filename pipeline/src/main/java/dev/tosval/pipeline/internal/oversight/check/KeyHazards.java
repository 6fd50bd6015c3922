package dev.tosval.pipeline.internal.oversight.check;

import static dev.tosval.core.internal.primitive.Unsigned.above;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.curve.Point;
import dev.tosval.core.internal.crypto.curve.Ristretto;
import dev.tosval.core.state.Multisig;
import dev.tosval.core.state.SessionKey;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.util.function.Supplier;

/** The hazards of a key that has been given a role, whether by a transaction or in a starting state. */
public final class KeyHazards {
    private final Ristretto ristretto = new Ristretto();
    private final Point point = new Point();
    private final Alarms alarms;

    public KeyHazards(Alarms alarms) {
        this.alarms = alarms;
    }

    public void checkController(Bytes32 owner, Bytes32 controller) {
        checkUsable(controller, () -> "the controller");
        if (controller.equals(owner)) {
            alarms.raise(FindingKind.KEY_IN_TWO_ROLES, "the controller is also the owner");
        }
    }

    public void checkSessionKey(Bytes32 owner, Bytes32 controller, SessionKey key, long tip) {
        checkUsable(key.publicKey(), () -> name(key.keyId()));
        if (key.publicKey().equals(owner)) {
            inTwoRoles(key.keyId(), "owner");
        } else if (key.publicKey().equals(controller)) {
            inTwoRoles(key.keyId(), "controller");
        }
        if (key.allowedTargets().isEmpty() && key.allowedAssets().isEmpty() && above(key.expiryTopoheight(), tip)) {
            alarms.raise(
                    FindingKind.UNSCOPED_SESSION_KEY,
                    name(key.keyId()) + " lists no targets and no assets: it may pay anyone, and change the multisig");
        }
    }

    public void checkParticipants(Multisig multisig) {
        for (int i = 0; i < multisig.participants().size(); i++) {
            int id = i;
            checkUsable(multisig.participants().get(id), () -> "multisig participant " + id);
        }
    }

    /** Requires a key for which somebody can sign, and not everybody. */
    public void checkUsable(Bytes32 key, Supplier<String> role) {
        if (key.isZero()) {
            alarms.raise(FindingKind.IDENTITY_KEY, role.get() + " is the zero key, for which anyone can sign");
        } else if (!ristretto.decodeVartime(point, key.toArray())) {
            alarms.raise(FindingKind.UNUSABLE_KEY, role.get() + " is not a point, so nobody can sign with it: " + key);
        }
    }

    void inTwoRoles(long keyId, String role) {
        alarms.raise(
                FindingKind.KEY_IN_TWO_ROLES,
                name(keyId) + " is also the " + role + ", so its scope, cap and expiry do not bind it");
    }

    private static String name(long keyId) {
        return Words.signer(SignerRole.SESSION, keyId);
    }
}
