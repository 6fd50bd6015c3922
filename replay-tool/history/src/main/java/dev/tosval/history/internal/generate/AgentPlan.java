package dev.tosval.history.internal.generate;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.SessionKey;
import java.util.List;
import java.util.Optional;

/** An agent account of the genesis state, with the private keys behind it. */
record AgentPlan(SeededKey owner, SeededKey controller, boolean controllerPaysFees, List<Session> sessions) {
    private static final Bytes32 POLICY_HASH = Bytes32.fromHex("11".repeat(Bytes32.LENGTH));
    private static final long NEVER = 1L << 40;
    private static final long CAP = 100_000_000;

    AgentAccount account() {
        Optional<Bytes32> pool = controllerPaysFees ? Optional.of(controller.publicKey()) : Optional.empty();
        return new AgentAccount(owner.publicKey(), controller.publicKey(), POLICY_HASH, false, pool, Optional.empty());
    }

    List<SessionKey> sessionKeys() {
        return sessions.parallelStream().map(Session::sessionKey).toList();
    }

    /** A session key that may pay its targets, or anyone if it has none. */
    record Session(long id, SeededKey key, List<SeededKey> targets) {
        SessionKey sessionKey() {
            List<Bytes32> allowed = targets.stream().map(SeededKey::publicKey).toList();
            return new SessionKey(id, key.publicKey(), NEVER, CAP, allowed, List.of());
        }
    }
}
