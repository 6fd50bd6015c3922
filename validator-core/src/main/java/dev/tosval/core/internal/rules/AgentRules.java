package dev.tosval.core.internal.rules;

import static dev.tosval.core.internal.primitive.Unsigned.above;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.AgentRecord;
import dev.tosval.core.internal.ledger.KeyDirectory;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.wire.AgentPayload;
import dev.tosval.core.internal.wire.SessionKeyView;

/** The eight AgentAccount payloads. All their checks come after the signer's. */
final class AgentRules implements PayloadRules {
    private static final int MAX_LIVE_KEYS = 1024;
    private static final int MAX_SCOPE_ITEMS = 64;
    private static final Verdict INVALID = Verdict.AGENT_ACCOUNT_INVALID_PARAMETER;

    private final AgentPayload payload = new AgentPayload();
    private final MutableBytes32 controller = new MutableBytes32();
    private final MutableBytes32 pool = new MutableBytes32();

    @Override
    public boolean check(Judgement j) {
        payload.wrap(j.tx);
        return true;
    }

    @Override
    public void listSpending(Judgement j, Spending spending) {}

    @Override
    public boolean checkSigned(Judgement j) {
        if (payload.variant() == AgentPayload.REGISTER) {
            return mayRegister(j);
        }
        Row agent = j.agent;
        if (agent == null) {
            return j.outcome.reject(INVALID, "the source is not an agent account");
        }
        AgentRecord.controller(agent, controller);
        return switch (payload.variant()) {
            case AgentPayload.UPDATE_POLICY -> isPolicyHashSet(j);
            case AgentPayload.ROTATE_CONTROLLER -> isNewControllerUsable(j) && isControllerChanged(j);
            case AgentPayload.SET_STATUS ->
                payload.status() <= 1
                        || j.outcome.reject(INVALID, "the status is {}; it must be 0 or 1", payload.status());
            case AgentPayload.SET_ENERGY_POOL -> isPoolUsable(j, controller);
            case AgentPayload.SET_SESSION_KEY_ROOT -> isRootUsable(j);
            case AgentPayload.ADD_SESSION_KEY -> hasRoomForKey(j, agent) && isKeyUsable(j, payload.sessionKey());
            default ->
                isStored(j, payload.keyId())
                        || j.outcome.reject(
                                Verdict.AGENT_ACCOUNT_SESSION_KEY_NOT_FOUND,
                                "there is no session key {}",
                                payload.keyId());
        };
    }

    private boolean mayRegister(Judgement j) {
        if (j.agent != null) {
            return j.outcome.reject(Verdict.AGENT_ACCOUNT_ALREADY_REGISTERED, "the source is already an agent account");
        }
        if (j.tx.source().isZero()) {
            return j.outcome.reject(INVALID, "the zero key cannot own an agent account");
        }
        return isNewControllerUsable(j)
                && isPolicyHashSet(j)
                && isPoolUsable(j, payload.controller())
                && isRootUsable(j);
    }

    private boolean isNewControllerUsable(Judgement j) {
        return (!payload.controller().isZero() && !payload.controller().equals(j.tx.source()))
                || j.outcome.reject(
                        Verdict.AGENT_ACCOUNT_INVALID_CONTROLLER, "the controller may be neither zero nor the owner");
    }

    private boolean isControllerChanged(Judgement j) {
        return !payload.controller().equals(controller)
                || j.outcome
                        .about(controller)
                        .reject(Verdict.AGENT_ACCOUNT_INVALID_CONTROLLER, "{subject} is already the controller");
    }

    private boolean isPolicyHashSet(Judgement j) {
        return !payload.policyHash().isZero() || j.outcome.reject(INVALID, "the policy hash is zero");
    }

    private boolean isPoolUsable(Judgement j, Bytes32 poolController) {
        Bytes32 given = payload.energyPool();
        if (given == null) {
            return true;
        }
        if (!given.equals(j.tx.source()) && !given.equals(poolController)) {
            return j.outcome.about(given).reject(INVALID, "the pool {subject} is neither the owner nor the controller");
        }
        return j.ledger().account(given).exists()
                || j.outcome.about(given).reject(INVALID, "the pool {subject} does not exist");
    }

    private boolean isRootUsable(Judgement j) {
        Bytes32 root = payload.sessionKeyRoot();
        if (root == null) {
            return true;
        }
        if (root.isZero()) {
            return j.outcome.reject(INVALID, "the session key root is zero");
        }
        int live = KeyDirectory.liveCount(directory(j), j.keysLiveAfter);
        return live == 0 || j.outcome.reject(INVALID, "a root cannot be set while {} session keys are live", live);
    }

    private static boolean hasRoomForKey(Judgement j, Row agent) {
        if (AgentRecord.hasSessionKeyRoot(agent)) {
            return j.outcome.reject(INVALID, "no session key can be added while the account has a session key root");
        }
        return KeyDirectory.liveCount(directory(j), j.keysLiveAfter) < MAX_LIVE_KEYS
                || j.outcome.reject(INVALID, "the account already has {} live session keys", MAX_LIVE_KEYS);
    }

    private static boolean isKeyUsable(Judgement j, SessionKeyView key) {
        int existing = KeyDirectory.indexOf(directory(j), key.publicKey());
        if (existing != KeyDirectory.NOT_FOUND) {
            return j.outcome.reject(
                    Verdict.AGENT_ACCOUNT_SESSION_KEY_EXISTS,
                    "session key {} has the same public key",
                    KeyDirectory.keyId(directory(j), existing));
        }
        if (key.publicKey().isZero()) {
            return j.outcome.reject(INVALID, "the session key is zero");
        }
        if (!above(key.expiryTopoheight(), j.changesAt)) {
            return j.outcome.reject(
                    Verdict.AGENT_ACCOUNT_SESSION_KEY_EXPIRED,
                    "the key expires at {}; it must outlast topoheight {}",
                    key.expiryTopoheight(),
                    j.changesAt);
        }
        if (key.cap() == 0) {
            return j.outcome.reject(INVALID, "the key's cap is 0");
        }
        if (key.targetCount() > MAX_SCOPE_ITEMS || key.assetCount() > MAX_SCOPE_ITEMS) {
            return j.outcome.reject(
                    INVALID,
                    "the key lists {} targets and {} assets; the limit is {} each",
                    key.targetCount(),
                    key.assetCount(),
                    MAX_SCOPE_ITEMS);
        }
        if (key.listsTarget(Bytes32.ZERO)) {
            return j.outcome.reject(INVALID, "one of the key's targets is zero");
        }
        return !isStored(j, key.keyId())
                || j.outcome.reject(
                        Verdict.AGENT_ACCOUNT_SESSION_KEY_EXISTS, "there is already a session key {}", key.keyId());
    }

    private static boolean isStored(Judgement j, long keyId) {
        return j.ledger().sessionKey(j.tx.source(), keyId).exists();
    }

    private static Row directory(Judgement j) {
        return j.ledger().keyDirectory(j.tx.source());
    }

    @Override
    public void applyVerified(Judgement j) {
        apply(j);
    }

    @Override
    public boolean checkAgain(Judgement j) {
        return checkSigned(j);
    }

    @Override
    public boolean apply(Judgement j) {
        Bytes32 owner = j.tx.source();
        Row agent = j.ledger().agent(owner);
        switch (payload.variant()) {
            case AgentPayload.REGISTER -> register(j.source, agent);
            case AgentPayload.UPDATE_POLICY -> AgentRecord.setPolicyHash(agent, payload.policyHash());
            case AgentPayload.ROTATE_CONTROLLER -> rotateController(agent);
            case AgentPayload.SET_STATUS -> AgentRecord.setFrozen(agent, payload.status() == 1);
            case AgentPayload.SET_ENERGY_POOL -> AgentRecord.setEnergyPool(agent, payload.energyPool());
            case AgentPayload.SET_SESSION_KEY_ROOT -> AgentRecord.setSessionKeyRoot(agent, payload.sessionKeyRoot());
            case AgentPayload.ADD_SESSION_KEY -> j.ledger().addSessionKey(owner, payload.sessionKey());
            default -> j.ledger().removeSessionKey(owner, payload.keyId());
        }
        return true;
    }

    private void register(Row account, Row agent) {
        AccountRecord.setHas(account, AccountRecord.AGENT_PART, true);
        AgentRecord.create(agent);
        AgentRecord.setController(agent, payload.controller());
        AgentRecord.setPolicyHash(agent, payload.policyHash());
        AgentRecord.setEnergyPool(agent, payload.energyPool());
        AgentRecord.setSessionKeyRoot(agent, payload.sessionKeyRoot());
    }

    private void rotateController(Row agent) {
        if (controller.equals(AgentRecord.energyPool(agent, pool))) {
            AgentRecord.setEnergyPool(agent, null);
        }
        AgentRecord.setController(agent, payload.controller());
    }
}
