package dev.tosval.server.escrow;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.escrow.EscrowQueries;
import dev.tosval.core.escrow.state.Escrow;
import dev.tosval.core.state.StateView;
import dev.tosval.history.internal.escrow.EscrowJson;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.pipeline.Validator;
import dev.tosval.server.rpc.Params;
import dev.tosval.server.rpc.RpcException;
import dev.tosval.server.rpc.RpcMethod;
import java.util.List;

/** The JSON-RPC queries of the escrow rule set. */
public final class EscrowMethods {
    private static final int USUAL_PAGE = 20;
    private static final int MAX_PAGE = 100;

    private final Validator validator;

    private EscrowMethods(Validator validator) {
        this.validator = validator;
    }

    public static List<RpcMethod> on(Validator validator) {
        return new EscrowMethods(validator).all();
    }

    private List<RpcMethod> all() {
        return List.of(
                RpcMethod.query("get_escrow", this::escrow, "escrow_id"),
                RpcMethod.query("get_pending_releases", this::pendingReleases, "count"));
    }

    private JsonObject escrow(Params params) {
        Bytes32 id = params.hash("escrow_id");
        return validator
                .read(view -> new EscrowQueries(view).escrow(id).map(escrow -> json(escrow, view)))
                .orElseThrow(() -> RpcException.lookupFailed("Escrow not found", id.toString()));
    }

    private List<JsonObject> pendingReleases(Params params) {
        int count = params.count("count", USUAL_PAGE, MAX_PAGE);
        return validator.read(view -> new EscrowQueries(view)
                .pendingReleases(count).stream()
                        .map(escrow -> json(escrow, view))
                        .toList());
    }

    private static JsonObject json(Escrow escrow, StateView view) {
        int chainId = view.globals().chainId();
        JsonObject json = EscrowJson.of(escrow, key -> Address.of(key, chainId));
        escrow.releaseDueAt().ifPresent(due -> json.put("release_due_at", due));
        return json;
    }
}
