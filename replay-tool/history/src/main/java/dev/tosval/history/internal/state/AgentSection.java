package dev.tosval.history.internal.state;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.SessionKey;
import dev.tosval.history.internal.json.JsonInput;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.StateFields;
import dev.tosval.history.internal.records.StoredState;
import java.util.List;
import java.util.Optional;

/** The {@code agent_accounts} of a state file, with their session keys. */
final class AgentSection implements StateSection {
    private static final String MEMBER = "agent_accounts";
    private static final int MAX_SCOPE_ITEMS = 0xffff;
    private static final List<String> MEMBERS = List.of(
            "address",
            "owner",
            "controller",
            "policy_hash",
            "status",
            "energy_pool",
            "session_key_root",
            "session_keys");
    private static final List<String> KEY_MEMBERS = List.of(
            "key_id", "public_key", "expiry_topoheight", "max_value_per_window", "allowed_targets", "allowed_assets");

    @Override
    public String member() {
        return MEMBER;
    }

    @Override
    public void load(JsonInput in, Genesis genesis) {
        Bytes32 address = Bytes32.ZERO;
        Optional<Bytes32> owner = Optional.empty();
        Bytes32 controller = Bytes32.ZERO;
        Bytes32 policyHash = Bytes32.ZERO;
        boolean frozen = false;
        Optional<Bytes32> pool = Optional.empty();
        Optional<Bytes32> root = Optional.empty();
        List<SessionKey> keys = List.of();
        for (in.enterObject(); in.nextMember(); ) {
            switch (in.name()) {
                case "address" -> address = in.bytes32();
                case "owner" -> owner = in.optionalBytes32();
                case "controller" -> controller = in.bytes32();
                case "policy_hash" -> policyHash = in.bytes32();
                case "status" -> frozen = in.upTo(1) == 1;
                case "energy_pool" -> pool = in.optionalBytes32();
                case "session_key_root" -> root = in.optionalBytes32();
                case "session_keys" -> keys = in.list(AgentSection::readKey);
                default -> in.skipUnknown(MEMBERS);
            }
        }
        if (!owner.orElse(address).equals(address)) {
            throw new IllegalArgumentException("the owner of agent " + address + " is not its address");
        }
        genesis.agent(new AgentAccount(address, controller, policyHash, frozen, pool, root), keys);
    }

    @Override
    public void dump(StoredState state, StateWriter out) {
        state.forEachAgent(out::agent);
    }

    static void write(StateWriter out, AgentAccount agent, List<SessionKey> keys) {
        out.record(
                MEMBER,
                new JsonObject().put("address", agent.address()).put("owner", agent.address()),
                StateFields.of(agent)
                        .put("session_keys", keys.stream().map(StateFields::of).toList()));
    }

    private static SessionKey readKey(JsonInput in) {
        long id = 0;
        Bytes32 publicKey = Bytes32.ZERO;
        long expiry = 0;
        long cap = 0;
        List<Bytes32> targets = List.of();
        List<Bytes32> assets = List.of();
        for (in.enterObject(); in.nextMember(); ) {
            switch (in.name()) {
                case "key_id" -> id = in.unsigned();
                case "public_key" -> publicKey = in.bytes32();
                case "expiry_topoheight" -> expiry = in.unsigned();
                case "max_value_per_window" -> cap = in.unsigned();
                case "allowed_targets" -> targets = in.list(JsonInput::bytes32);
                case "allowed_assets" -> assets = in.list(JsonInput::bytes32);
                default -> in.skipUnknown(KEY_MEMBERS);
            }
        }
        if (Math.max(targets.size(), assets.size()) > MAX_SCOPE_ITEMS) {
            throw in.error("a session key lists more than the limit of " + MAX_SCOPE_ITEMS + " targets or assets");
        }
        return new SessionKey(id, publicKey, expiry, cap, targets, assets);
    }
}
