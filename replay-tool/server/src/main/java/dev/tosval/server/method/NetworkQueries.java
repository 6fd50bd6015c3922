package dev.tosval.server.method;

import dev.tosval.core.address.Address;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.StateView;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.transaction.Transaction;
import dev.tosval.pipeline.Validator;
import dev.tosval.server.chain.Archive;
import dev.tosval.server.chain.Header;
import dev.tosval.server.chain.KeptBlock;
import dev.tosval.server.chain.ServedChain;
import dev.tosval.server.rpc.Params;
import dev.tosval.server.rpc.RpcMethod;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The node's queries of the network as a whole. A line of blocks has no forks to wait out, so its tip is stable. */
public final class NetworkQueries {
    /** The release of the node whose methods these are. */
    private static final String VERSION = "0.1.16-tosval";

    /** By chain id. The wallet knows a development network only as "Dev". */
    public static final List<String> NETWORKS = List.of("Mainnet", "Testnet", "Stagenet", "Dev");

    private static final String NAME_SUFFIX = "@tos.network";
    private static final long BLOCK_TIME_TARGET_MILLIS = 1000;
    private static final int BLOCKS_IN_AVERAGE = 50;

    private final Validator validator;
    private final ServedChain chain;

    public NetworkQueries(Validator validator, ServedChain chain) {
        this.validator = validator;
        this.chain = chain;
    }

    public List<RpcMethod> methods() {
        RpcMethod.Body tip = _ -> chain.read(Archive::tip).topoheight();
        return List.of(
                RpcMethod.query("get_version", _ -> VERSION),
                RpcMethod.query("get_info", _ -> chain.read(this::info)),
                RpcMethod.query(
                        "get_topoheight",
                        _ -> validator.read(StateView::globals).topoheight()),
                RpcMethod.query("get_height", tip),
                RpcMethod.query("get_stable_height", tip),
                RpcMethod.query("get_stable_topoheight", tip),
                RpcMethod.query("get_pruned_topoheight", _ -> orNull(chain.read(Archive::prunedTopoheight))),
                RpcMethod.query("resolve_name", this::resolveName, "name"));
    }

    private JsonObject info(Archive archive) {
        Header tip = archive.tip().header();
        Globals globals = validator.read(StateView::globals);
        long burned = globals.totalBurned();
        JsonObject info = new JsonObject()
                .put("top_block_hash", archive.tip().hash())
                .put("pruned_topoheight", orNull(archive.prunedTopoheight()))
                .put("emitted_supply", tip.supply())
                .put("burned_supply", burned)
                .put("circulating_supply", Long.compareUnsigned(tip.supply(), burned) < 0 ? 0 : tip.supply() - burned)
                .put("maximum_supply", Assets.MAX_SUPPLY)
                .put("block_time_target", BLOCK_TIME_TARGET_MILLIS)
                .put("average_block_time", averageBlockMillis(archive))
                .put("mempool_size", validator.mempool().size())
                .put("block_version", Header.VERSION)
                .put("difficulty", BlockJson.DIFFICULTY)
                .put("version", VERSION)
                .put("network", NETWORKS.get(globals.chainId()));
        Stream.of("height", "topoheight", "stableheight", "stable_topoheight")
                .forEach(name -> info.put(name, tip.topoheight()));
        return BlockJson.withRewards(tip, "block_reward", info);
    }

    private JsonObject resolveName(Params params) {
        String given = params.text("name").strip().toLowerCase(Locale.ROOT);
        String name = given.endsWith(NAME_SUFFIX) ? given.substring(0, given.length() - NAME_SUFFIX.length()) : given;
        Optional<Address> owner = validator.read(state ->
                state.nameOwner(name).map(key -> Address.of(key, state.globals().chainId())));
        return new JsonObject()
                .put("address", owner.orElse(null))
                .put("name_hash", Transaction.hashOf(name.getBytes(StandardCharsets.UTF_8)));
    }

    private static long averageBlockMillis(Archive archive) {
        List<Header> latest = archive.backFrom(archive.tip().topoheight())
                .map(KeptBlock::header)
                .filter(header -> !header.placeholder())
                .limit(BLOCKS_IN_AVERAGE)
                .toList();
        return latest.size() < 2
                ? BLOCK_TIME_TARGET_MILLIS
                : Math.max(1, (latest.getFirst().timestamp() - latest.getLast().timestamp()) / (latest.size() - 1));
    }

    private static @Nullable Long orNull(OptionalLong value) {
        return value.isPresent() ? value.getAsLong() : null;
    }
}
