package dev.tosval.server.method;

import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.StateView;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.client.Movement;
import dev.tosval.pipeline.Validator;
import dev.tosval.server.chain.Header;
import dev.tosval.server.chain.KeptBlock;
import dev.tosval.server.chain.KeptTransaction;
import dev.tosval.server.chain.ServedChain;
import dev.tosval.server.rpc.Params;
import dev.tosval.server.rpc.RpcException;
import dev.tosval.server.rpc.RpcMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What the node's wallet asks about an account, beyond its nonce and balance: assets, stability and history. */
public final class WalletQueries {
    private static final String ADDRESS = "address";
    private static final String ASSET = "asset";
    private static final String INCOMING = "incoming_flow";
    private static final String OUTGOING = "outgoing_flow";
    private static final String MINIMUM = "minimum_topoheight";
    private static final String MAXIMUM = "maximum_topoheight";
    private static final int MAX_ASSETS = 100;
    private static final int MAX_HISTORY_BLOCKS = 20;

    private final Validator validator;
    private final ServedChain chain;
    private final Assets assets;
    private final AccountQueries accounts;
    private final int chainId;

    public WalletQueries(Validator validator, ServedChain chain, Assets assets) {
        this.validator = validator;
        this.chain = chain;
        this.assets = assets;
        accounts = new AccountQueries(validator, assets);
        chainId = validator.read(StateView::globals).chainId();
    }

    public List<RpcMethod> methods() {
        return List.of(
                RpcMethod.query("get_asset", params -> assets.describe(params.hash(ASSET)), ASSET),
                RpcMethod.query("get_account_assets", this::getAssets, ADDRESS, "skip", "maximum"),
                RpcMethod.query("is_account_registered", this::isRegistered, ADDRESS, "in_stable_height"),
                RpcMethod.query("get_stable_balance", this::getStableBalance, ADDRESS, ASSET),
                RpcMethod.query(
                        "get_account_history", this::getHistory, ADDRESS, ASSET, MINIMUM, MAXIMUM, INCOMING, OUTGOING));
    }

    private List<Bytes32> getAssets(Params params) {
        Bytes32 key = params.keyOn(chainId, ADDRESS);
        int skip = params.count("skip", 0, Integer.MAX_VALUE);
        long most = params.optionalUnsigned("maximum").orElse(MAX_ASSETS);
        if (Long.compareUnsigned(most, MAX_ASSETS) > 0) {
            throw RpcException.lookupFailed(
                    "Invalid request", "Maximum assets requested cannot be greater than " + MAX_ASSETS);
        }
        return validator.read(state -> {
            requireAccount(state, key);
            return assets.balances(state, key).keySet().stream()
                    .skip(skip)
                    .limit(most)
                    .toList();
        });
    }

    private boolean isRegistered(Params params) {
        Bytes32 key = params.address(ADDRESS).key();
        var _ = params.bool("in_stable_height"); // required, and all the same where the tip is stable
        return validator.read(state -> state.account(key)).isPresent();
    }

    private JsonObject getStableBalance(Params params) {
        Bytes32 key = params.keyOn(chainId, ADDRESS);
        Bytes32 asset = params.hash(ASSET);
        return chain.read(archive -> validator.read(state -> {
            requireAccount(state, key);
            return new JsonObject()
                    .put("balance", accounts.lastBalance(state, key, asset))
                    .put("stable_topoheight", archive.tip().topoheight())
                    .put("stable_block_hash", archive.tip().hash());
        }));
    }

    private Stream<JsonObject> getHistory(Params params) {
        Bytes32 key = params.keyOn(chainId, ADDRESS);
        Bytes32 asset = params.has(ASSET) ? params.hash(ASSET) : Assets.TOS;
        long least = params.optionalUnsigned(MINIMUM).orElse(0);
        long most = params.optionalUnsigned(MAXIMUM).orElse(Long.MAX_VALUE);
        boolean incoming = params.bool(INCOMING, true);
        boolean outgoing = params.bool(OUTGOING, true);
        Predicate<Movement> wanted = movement -> movement.account().equals(key)
                && movement.asset().equals(asset)
                && (movement.incoming() ? incoming : outgoing);
        validator.read(state -> accounts.lastBalance(state, key, asset));
        // Blocks never change, so they are searched without holding up the next.
        List<KeptBlock> blocks = chain.read(archive -> archive.backFrom(most)
                .takeWhile(block -> Long.compareUnsigned(block.topoheight(), least) >= 0)
                .toList());
        return blocks.stream()
                .map(block -> entries(block, key, wanted))
                .filter(entries -> !entries.isEmpty())
                .limit(MAX_HISTORY_BLOCKS)
                .flatMap(List::stream);
    }

    private void requireAccount(StateView state, Bytes32 key) {
        if (state.account(key).isEmpty()) {
            throw new RpcException(NodeErrors.ACCOUNT_NOT_FOUND, accounts.noAccount(key));
        }
    }

    /** Returns a block's entries, the latest first. */
    private static List<JsonObject> entries(KeptBlock block, Bytes32 key, Predicate<Movement> wanted) {
        List<JsonObject> entries = new ArrayList<>();
        BiConsumer<Bytes32, List<Movement>> add = (hash, movements) -> movements.stream()
                .filter(wanted)
                .forEach(movement -> entries.add(new JsonObject()
                        .put("topoheight", block.topoheight())
                        .put("block_timestamp", block.header().timestamp())
                        .put("hash", hash)
                        .put(movement.kind(), movement.details())));
        if (block.mayMove(key)) {
            block.transactions().stream()
                    .filter(KeptTransaction::accepted)
                    .forEach(tx -> add.accept(tx.hash(), Movement.of(tx.wire())));
        }
        Header header = block.header();
        add.accept(block.hash(), reward("mining", header.minerKey(), header.minerReward()));
        add.accept(block.hash(), reward("dev_fee", Block.DEVELOPER, header.developerReward()));
        return entries.reversed();
    }

    private static List<Movement> reward(String kind, Bytes32 account, long reward) {
        return reward == 0
                ? List.of()
                : List.of(new Movement(account, Assets.TOS, true, kind, new JsonObject().put("reward", reward)));
    }
}
