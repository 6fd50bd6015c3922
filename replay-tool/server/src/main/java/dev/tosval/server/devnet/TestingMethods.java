package dev.tosval.server.devnet;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.io.Amounts;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.server.ValidatorService;
import dev.tosval.server.chain.KeptBlock;
import dev.tosval.server.chain.ServedChain;
import dev.tosval.server.rpc.Params;
import dev.tosval.server.rpc.RpcException;
import dev.tosval.server.rpc.RpcMethod;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The methods with which a test arranges a development network. They need no token. Thread-safe. */
final class TestingMethods {
    private static final String AMOUNT = "amount";
    private static final String TOPOHEIGHTS = "topoheights";

    /** Far more than any lock or expiry, and far from the last topoheight that there is. */
    private static final long MAX_SKIP = 1L << 40;

    private static final int MAX_SNAPSHOTS = 10_000;

    private final BlockMaker maker;
    private final ServedChain chain;
    private final Runnable settle;
    private final DevnetLog log;
    private final int chainId;

    // Guarded by the maker, so that no block comes between a method's steps.
    private final NavigableMap<Long, BlockMaker.Mark> snapshots = new TreeMap<>();
    private long lastSnapshot;

    /** {@code settle} runs before each method, and makes the blocks that are due. */
    TestingMethods(BlockMaker maker, ValidatorService service, Runnable settle, DevnetLog log) {
        this.maker = maker;
        this.settle = settle;
        this.log = log;
        chain = service.chain();
        chainId = service.chainId();
    }

    List<RpcMethod> methods() {
        return List.of(
                method("tosval_fund", this::fund, "address", AMOUNT),
                method("tosval_skip", this::skip, TOPOHEIGHTS),
                method("tosval_mine", _ -> mine()),
                method("tosval_snapshot", _ -> snapshot()),
                method("tosval_revert", this::revert, "id"));
    }

    private JsonObject fund(Params params) {
        Bytes32 account = params.keyOrAddress("address");
        long amount = params.isText(AMOUNT) ? Amounts.parse(params.text(AMOUNT)) : params.unsigned(AMOUNT);
        maker.fund(account, amount);
        return done("funded " + Address.of(account, chainId) + " with " + Amounts.inTos(amount));
    }

    private JsonObject skip(Params params) {
        long topoheights = params.unsigned(TOPOHEIGHTS);
        if (topoheights < 1 || topoheights > MAX_SKIP) {
            throw RpcException.invalidParams("`topoheights` must be from 1 to " + MAX_SKIP);
        }
        maker.skip(topoheights);
        return done("skipped " + topoheights + " topoheights");
    }

    private JsonObject mine() {
        maker.mine();
        return done("made on request");
    }

    private JsonObject snapshot() {
        snapshots.put(++lastSnapshot, maker.mark());
        if (snapshots.size() > MAX_SNAPSHOTS) {
            snapshots.pollFirstEntry();
        }
        return done("took snapshot " + lastSnapshot).put("id", lastSnapshot);
    }

    private JsonObject revert(Params params) {
        long id = params.unsigned("id");
        BlockMaker.Mark mark = snapshots.get(id);
        if (mark == null) {
            throw RpcException.invalidParams("there is no snapshot " + Long.toUnsignedString(id)
                    + ": a restart ends all, and a revert those taken after its own");
        }
        maker.revert(mark);
        snapshots.tailMap(id, false).clear();
        return done("reverted to snapshot " + id);
    }

    private JsonObject done(String what) {
        KeptBlock tip = chain.tip();
        log.note("block " + tip.topoheight() + ": " + what);
        return new JsonObject().put("topoheight", tip.topoheight()).put("block_hash", tip.hash());
    }

    private RpcMethod method(String name, RpcMethod.Body body, String... parameters) {
        RpcMethod.Body settled = params -> {
            synchronized (maker) {
                settle.run();
                try {
                    return body.call(params);
                } catch (IllegalArgumentException e) {
                    throw RpcException.invalidParams(String.valueOf(e.getMessage()));
                }
            }
        };
        return RpcMethod.of(RpcMethod.Kind.TESTING, name, settled, parameters);
    }
}
