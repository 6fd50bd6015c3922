package dev.tosval.core.internal.wire;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import org.jspecify.annotations.Nullable;

/**
 * Reads an AgentAccount payload. An accessor means something only for the variants that have its field.
 *
 * <pre>
 * 0 register: | controller | policy hash | optional pool | optional root |
 * 1 | policy hash |   2 | controller |   3 | u8 status |   4 | optional pool |   5 | optional root |
 * 6 | session key |   7 | u64 key id |
 * </pre>
 */
public final class AgentPayload {
    public static final int REGISTER = 0;
    public static final int UPDATE_POLICY = 1;
    public static final int ROTATE_CONTROLLER = 2;
    public static final int SET_STATUS = 3;
    public static final int SET_ENERGY_POOL = 4;
    public static final int SET_SESSION_KEY_ROOT = 5;
    public static final int ADD_SESSION_KEY = 6;
    public static final int REVOKE_SESSION_KEY = 7;

    private static final int SESSION_KEY_FIXED_LENGTH = 56;

    private final WireReader in = new WireReader();
    private final MutableBytes32 controller = new MutableBytes32();
    private final MutableBytes32 policyHash = new MutableBytes32();
    private final MutableBytes32 poolBuffer = new MutableBytes32();
    private final MutableBytes32 rootBuffer = new MutableBytes32();
    private final SessionKeyView sessionKey = new SessionKeyView();
    private int variant;
    private @Nullable Bytes32 energyPool;
    private @Nullable Bytes32 sessionKeyRoot;
    private int status;
    private long keyId;

    /** Returns whether the transaction is an agent payload that only the owner may sign: any but Register. */
    public static boolean isAdmin(TransactionView tx) {
        return tx.type() == TransactionTypes.AGENT_ACCOUNT && tx.bytes()[tx.payloadOffset()] != REGISTER;
    }

    public AgentPayload wrap(TransactionView tx) {
        variant = tx.payload(in).u8();
        switch (variant) {
            case REGISTER -> {
                in.bytes32(controller);
                in.bytes32(policyHash);
                energyPool = in.optionalBytes32(poolBuffer);
                sessionKeyRoot = in.optionalBytes32(rootBuffer);
            }
            case UPDATE_POLICY -> in.bytes32(policyHash);
            case ROTATE_CONTROLLER -> in.bytes32(controller);
            case SET_STATUS -> status = in.u8();
            case SET_ENERGY_POOL -> energyPool = in.optionalBytes32(poolBuffer);
            case SET_SESSION_KEY_ROOT -> sessionKeyRoot = in.optionalBytes32(rootBuffer);
            case ADD_SESSION_KEY ->
                keyId = sessionKey.wrap(in.bytes(), in.position()).keyId();
            default -> keyId = in.u64();
        }
        return this;
    }

    public int variant() {
        return variant;
    }

    public Bytes32 controller() {
        return controller;
    }

    public Bytes32 policyHash() {
        return policyHash;
    }

    public @Nullable Bytes32 energyPool() {
        return energyPool;
    }

    public @Nullable Bytes32 sessionKeyRoot() {
        return sessionKeyRoot;
    }

    public int status() {
        return status;
    }

    public SessionKeyView sessionKey() {
        return sessionKey;
    }

    /** Returns the id of the key that is added or revoked. */
    public long keyId() {
        return keyId;
    }

    static void skip(WireReader in) {
        switch (in.u8()) {
            case REGISTER -> {
                in.skip(2 * Bytes32.LENGTH);
                in.skipOptional(Bytes32.LENGTH);
                in.skipOptional(Bytes32.LENGTH);
            }
            case UPDATE_POLICY, ROTATE_CONTROLLER -> in.skip(Bytes32.LENGTH);
            case SET_STATUS -> in.skip(1);
            case SET_ENERGY_POOL, SET_SESSION_KEY_ROOT -> in.skipOptional(Bytes32.LENGTH);
            case ADD_SESSION_KEY -> {
                in.skip(SESSION_KEY_FIXED_LENGTH);
                in.skipList(Bytes32.LENGTH);
                in.skipList(Bytes32.LENGTH);
            }
            case REVOKE_SESSION_KEY -> in.skip(Long.BYTES);
            default -> in.fail("the agent account variant is unknown");
        }
    }
}
