package dev.tosval.core.builder;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.wire.AgentPayload;
import dev.tosval.core.internal.wire.SessionKeyView;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.state.SessionKey;
import org.jspecify.annotations.Nullable;

/** The eight payloads of an agent account. All but {@link #register} need the owner's signature. */
public final class AgentPayloads {
    private AgentPayloads() {}

    /** Makes the source an agent account that pays its own fees. */
    public static Payload register(Bytes32 controller, Bytes32 policyHash) {
        return register(controller, policyHash, null, null);
    }

    /** Makes the source an agent account, with an energy pool and a session key root if they are not null. */
    public static Payload register(
            Bytes32 controller, Bytes32 policyHash, @Nullable Bytes32 energyPool, @Nullable Bytes32 sessionKeyRoot) {
        return agent(variant(AgentPayload.REGISTER)
                .bytes32(controller)
                .bytes32(policyHash)
                .optionalBytes32(energyPool)
                .optionalBytes32(sessionKeyRoot));
    }

    /** Replaces the policy hash. */
    public static Payload updatePolicy(Bytes32 policyHash) {
        return agent(variant(AgentPayload.UPDATE_POLICY).bytes32(policyHash));
    }

    /** Replaces the controller. Session keys stay. */
    public static Payload rotateController(Bytes32 newController) {
        return agent(variant(AgentPayload.ROTATE_CONTROLLER).bytes32(newController));
    }

    /** Sets the status: 0 is active and 1 frozen. */
    public static Payload setStatus(int status) {
        return agent(
                variant(AgentPayload.SET_STATUS).u8(Encoding.within(status, 0, Encoding.MAX_BYTE_COUNT, "the status")));
    }

    /** Names the account that pays the fees, or with null clears it. */
    public static Payload setEnergyPool(@Nullable Bytes32 energyPool) {
        return agent(variant(AgentPayload.SET_ENERGY_POOL).optionalBytes32(energyPool));
    }

    /** Sets the root that turns session keys off, or with null clears it. */
    public static Payload setSessionKeyRoot(@Nullable Bytes32 sessionKeyRoot) {
        return agent(variant(AgentPayload.SET_SESSION_KEY_ROOT).optionalBytes32(sessionKeyRoot));
    }

    /** Lets a key sign within its scope. */
    public static Payload addSessionKey(SessionKey key) {
        return agent(variant(AgentPayload.ADD_SESSION_KEY).bytes(SessionKeyView.encode(key)));
    }

    /** Deletes a session key. */
    public static Payload revokeSessionKey(long keyId) {
        return agent(variant(AgentPayload.REVOKE_SESSION_KEY).u64(keyId));
    }

    private static WireWriter variant(int variant) {
        return new WireWriter().u8(variant);
    }

    private static Payload agent(WireWriter body) {
        return new Payload(TransactionTypes.AGENT_ACCOUNT, body);
    }
}
