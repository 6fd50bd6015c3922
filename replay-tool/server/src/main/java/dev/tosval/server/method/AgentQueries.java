package dev.tosval.server.method;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.state.StateView;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.pipeline.Validator;
import dev.tosval.server.rpc.Params;
import dev.tosval.server.rpc.RpcMethod;
import java.util.List;
import java.util.Optional;

/** The node's queries of agent accounts. */
public final class AgentQueries {
    private static final String ADDRESS = "address";

    private final Validator validator;
    private final int chainId;

    public AgentQueries(Validator validator) {
        this.validator = validator;
        chainId = validator.read(StateView::globals).chainId();
    }

    public List<RpcMethod> methods() {
        return List.of(
                RpcMethod.query("get_agent_account", this::getAccount, ADDRESS),
                RpcMethod.query("has_agent_account", this::hasAccount, ADDRESS),
                RpcMethod.query("get_agent_session_key", this::getKey, ADDRESS, "key_id"),
                RpcMethod.query("get_agent_session_keys", this::getKeys, ADDRESS));
    }

    private JsonObject getAccount(Params params) {
        return new JsonObject().put("meta", agent(params).map(this::toJson).orElse(null));
    }

    private JsonObject hasAccount(Params params) {
        return new JsonObject().put("has_agent_account", agent(params).isPresent());
    }

    private JsonObject getKey(Params params) {
        Bytes32 account = params.address(ADDRESS).key();
        long keyId = params.unsigned("key_id");
        Optional<SessionKey> key = validator.read(state -> state.sessionKey(account, keyId));
        return new JsonObject().put("key", key.map(this::toJson).orElse(null));
    }

    private JsonObject getKeys(Params params) {
        Bytes32 account = params.address(ADDRESS).key();
        List<SessionKey> keys = validator.read(state -> state.sessionKeys(account));
        return new JsonObject().put("keys", keys.stream().map(this::toJson));
    }

    private Optional<AgentAccount> agent(Params params) {
        Bytes32 account = params.address(ADDRESS).key();
        return validator.read(state -> state.agent(account));
    }

    private JsonObject toJson(AgentAccount agent) {
        return new JsonObject()
                .put("owner", address(agent.address()))
                .put("controller", address(agent.controller()))
                .put("policy_hash", agent.policyHash())
                .put("status", agent.frozen() ? 1 : 0)
                .put("energy_pool", agent.energyPool().map(this::address).orElse(null))
                .put("session_key_root", agent.sessionKeyRoot().orElse(null));
    }

    private JsonObject toJson(SessionKey key) {
        return new JsonObject()
                .put("key_id", key.keyId())
                .put("public_key", address(key.publicKey()))
                .put("expiry_topoheight", key.expiryTopoheight())
                .put("max_value_per_window", key.maxValue())
                .put(
                        "allowed_targets",
                        key.allowedTargets().stream().map(this::address).toList())
                .put("allowed_assets", key.allowedAssets());
    }

    private Address address(Bytes32 key) {
        return Address.of(key, chainId);
    }
}
