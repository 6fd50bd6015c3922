package dev.tosval.server.method;

import static dev.tosval.server.rpc.RpcException.NOT_FOUND;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.Multisig;
import dev.tosval.core.state.StateView;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.pipeline.Validator;
import dev.tosval.server.rpc.Params;
import dev.tosval.server.rpc.RpcException;
import dev.tosval.server.rpc.RpcMethod;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * The node's queries of nonces, balances, energy and multisig. Each reads the state once, and so between two blocks. We
 * keep no history, so where the node says when a value was written, we give the topoheight at which it was read.
 */
public final class AccountQueries {
    private static final String ADDRESS = "address";
    private static final String ASSET = "asset";
    private static final String TOPOHEIGHT = "topoheight";

    private static final String NO_HISTORY = "tosval keeps no history: leave out `topoheight`";

    private final Validator validator;
    private final Assets assets;
    private final int chainId;

    public AccountQueries(Validator validator, Assets assets) {
        this.validator = validator;
        this.assets = assets;
        chainId = validator.read(StateView::globals).chainId();
    }

    public List<RpcMethod> methods() {
        return List.of(
                RpcMethod.query("get_nonce", this::getNonce, ADDRESS),
                RpcMethod.query("has_nonce", this::hasNonce, ADDRESS, TOPOHEIGHT),
                RpcMethod.query("get_balance", this::getBalance, ADDRESS, ASSET),
                RpcMethod.query("has_balance", this::hasBalance, ADDRESS, ASSET, TOPOHEIGHT),
                RpcMethod.query("get_energy", this::getEnergy, ADDRESS),
                RpcMethod.query("has_multisig", this::hasMultisig, ADDRESS),
                RpcMethod.query("get_multisig", this::getMultisig, ADDRESS));
    }

    private JsonObject getNonce(Params params) {
        Bytes32 key = params.keyOn(chainId, ADDRESS);
        return validator.read(state -> new JsonObject()
                .put(
                        "nonce",
                        stored(state, key, "Error while retrieving nonce for account")
                                .nonce())
                .put(TOPOHEIGHT, tip(state))
                .put("previous_topoheight", null));
    }

    private JsonObject hasNonce(Params params) {
        Bytes32 key = params.keyOn(chainId, ADDRESS);
        boolean asksHistory = params.optionalUnsigned(TOPOHEIGHT).isPresent();

        boolean exists = validator.read(state -> state.account(key)).isPresent();
        if (asksHistory) {
            throw RpcException.lookupFailed(
                    "Error while checking nonce at topo for account", exists ? NO_HISTORY : noAccount(key));
        }
        return new JsonObject().put("exist", exists);
    }

    private JsonObject getBalance(Params params) {
        Bytes32 key = params.keyOn(chainId, ADDRESS);
        Bytes32 asset = params.hash(ASSET);
        return validator.read(state ->
                new JsonObject().put("balance", lastBalance(state, key, asset)).put(TOPOHEIGHT, tip(state)));
    }

    long lastBalance(StateView state, Bytes32 key, Bytes32 asset) {
        String context = "Error while retrieving last balance";
        return balance(state, key, asset, context).orElseThrow(() -> RpcException.lookupFailed(context, NOT_FOUND));
    }

    private JsonObject hasBalance(Params params) {
        Bytes32 key = params.keyOn(chainId, ADDRESS);
        Bytes32 asset = params.hash(ASSET);
        boolean asksHistory = params.optionalUnsigned(TOPOHEIGHT).isPresent();

        String context = "Error while checking balance " + (asksHistory ? "at topo " : "") + "for account";
        OptionalLong balance = validator.read(state -> balance(state, key, asset, context));
        if (asksHistory) {
            throw RpcException.lookupFailed(context, NO_HISTORY);
        }
        return new JsonObject().put("exist", balance.isPresent());
    }

    private JsonObject getEnergy(Params params) {
        Bytes32 key = params.address(ADDRESS).key();
        return validator.read(state -> new EnergyJson(chainId, tip(state))
                .of(state.account(key).orElse(Account.of(key, 0)), state.energyRecords(key)));
    }

    private boolean hasMultisig(Params params) {
        Bytes32 key = params.address(ADDRESS).key();
        return validator
                .read(state -> multisig(state, key, "Error while checking if account has multisig"))
                .isPresent();
    }

    private JsonObject getMultisig(Params params) {
        Bytes32 key = params.address(ADDRESS).key();
        String context = "Error while retrieving multisig";
        return validator.read(state -> {
            Multisig multisig = multisig(state, key, context)
                    .orElseThrow(() -> RpcException.lookupFailed(context, "no multisig found"));
            JsonObject active = new JsonObject()
                    .put("threshold", multisig.threshold())
                    .put(
                            "participants",
                            multisig.participants().stream()
                                    .map(participant -> Address.of(participant, chainId))
                                    .toList());
            return new JsonObject()
                    .put("state", new JsonObject().put("active", active))
                    .put(TOPOHEIGHT, tip(state));
        });
    }

    private OptionalLong balance(StateView state, Bytes32 key, Bytes32 asset, String context) {
        if (state.account(key).isEmpty()) {
            throw RpcException.lookupFailed(context, noAccount(key));
        }
        if (!assets.exists(asset)) {
            throw RpcException.lookupFailed(context, "Invalid asset ID: " + asset);
        }
        return state.balance(key, asset);
    }

    private static Optional<Multisig> multisig(StateView state, Bytes32 key, String context) {
        return state.multisig(stored(state, key, context).address());
    }

    private static Account stored(StateView state, Bytes32 key, String context) {
        return state.account(key).orElseThrow(() -> RpcException.lookupFailed(context, NOT_FOUND));
    }

    String noAccount(Bytes32 key) {
        return "No account found for " + Address.of(key, chainId);
    }

    private static long tip(StateView state) {
        return state.globals().topoheight();
    }
}
