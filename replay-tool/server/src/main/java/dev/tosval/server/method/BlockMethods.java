package dev.tosval.server.method;

import dev.tosval.core.block.BadBlockException;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.SignerRole;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.pipeline.Validator;
import dev.tosval.server.chain.Header;
import dev.tosval.server.chain.ServedChain;
import dev.tosval.server.rpc.Params;
import dev.tosval.server.rpc.RpcException;
import dev.tosval.server.rpc.RpcMethod;
import dev.tosval.server.rpc.RpcMethod.Kind;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Our privileged methods, which apply, build and roll back blocks. Each answers once its work is durable. */
public final class BlockMethods {
    private static final String TOPOHEIGHT = "topoheight";
    private static final String TXS = "txs";
    private static final String TIMESTAMP = "timestamp";
    private static final String MINER = "miner";
    private static final String REWARD = "reward";
    private static final String DEVELOPER_REWARD = "developer_reward";

    private final Validator validator;

    private final ServedChain chain;

    public BlockMethods(Validator validator, ServedChain chain) {
        this.chain = chain;
        this.validator = validator;
    }

    public List<RpcMethod> methods() {
        return List.of(
                RpcMethod.of(
                        Kind.PRIVILEGED,
                        "tosval_apply_block",
                        this::apply,
                        TOPOHEIGHT,
                        TXS,
                        TIMESTAMP,
                        MINER,
                        REWARD,
                        DEVELOPER_REWARD),
                RpcMethod.of(
                        Kind.PRIVILEGED, "tosval_build_block", this::build, TIMESTAMP, MINER, REWARD, DEVELOPER_REWARD),
                RpcMethod.of(Kind.PRIVILEGED, "tosval_rollback", this::rollBack, "blocks"));
    }

    private JsonObject apply(Params params) {
        Block block;
        try {
            block = withHeader(new Block(params.unsigned(TOPOHEIGHT)), params);
            for (String digits : params.texts(TXS)) {
                block.add(Params.hex(digits));
            }
        } catch (IllegalArgumentException beyondLimits) {
            throw RpcException.invalidParams(String.valueOf(beyondLimits.getMessage()));
        }
        BlockResult result = await(validator, () -> chain.apply(block));
        return new JsonObject()
                .put(TOPOHEIGHT, result.topoheight())
                .put("valid", result.isValid())
                .put("accepted", result.accepted())
                .put("commitment", result.commitment())
                .putIfPresent("fault", result.fault())
                .put(
                        "verdicts",
                        IntStream.range(result.isValid() ? 0 : Math.max(0, result.size() - 1), result.size())
                                .mapToObj(index ->
                                        toJson(result.transaction(index)).put("index", index)));
    }

    private JsonObject build(Params params) {
        Block block = await(
                        validator,
                        validator.build(withHeader(validator.mempool().candidates(), params))::join)
                .block();
        return new JsonObject()
                .put(TOPOHEIGHT, block.topoheight())
                .put(TIMESTAMP, block.timestamp())
                .put(MINER, block.miner())
                .put(REWARD, block.reward())
                .putIfPresent(DEVELOPER_REWARD, block.developerReward() == 0 ? null : block.developerReward())
                .put(
                        TXS,
                        IntStream.range(0, block.size())
                                .mapToObj(block::transaction)
                                .toList());
    }

    private JsonObject rollBack(Params params) {
        if (!params.has("blocks")) {
            throw RpcException.invalidParams("missing field `blocks`");
        }
        int blocks = params.count("blocks", 0, Integer.MAX_VALUE);
        Header tip = await(validator, () -> chain.rollBack(blocks, () -> {})).header();
        return new JsonObject().put(TOPOHEIGHT, tip.topoheight()).put("commitment", tip.commitment());
    }

    private static Block withHeader(Block block, Params params) {
        long reward = params.optionalUnsigned(REWARD).orElse(0);
        if (params.has(MINER)) {
            block.miner(params.keyOrAddress(MINER), reward);
        } else if (reward != 0) {
            throw RpcException.invalidParams("a reward needs a miner");
        }
        return block.developerReward(params.optionalUnsigned(DEVELOPER_REWARD).orElse(0))
                .timestamp(params.optionalUnsigned(TIMESTAMP).orElse(0));
    }

    private static JsonObject toJson(TransactionResult result) {
        SignerRole signer = result.signer();
        return new JsonObject()
                .put("hash", result.hash())
                .put("verdict", result.verdict().label())
                .put("code", result.code())
                .putIfPresent("reason", result.isAccepted() ? null : result.reason())
                .putIfPresent("stage", result.failedInExecution() ? "execute" : null)
                .putIfPresent("signer", signer == null ? null : signer.label())
                .putIfPresent("key_id", signer == SignerRole.SESSION ? result.keyId() : null)
                .putIfPresent("fee_payer", result.feePayer());
    }

    /** Turns a block or a rollback that the validator refused into a bad parameter. Its failures stay what they are. */
    public static <T> T await(Validator validator, Supplier<T> request) {
        try {
            return request.get();
        } catch (CompletionException e) {
            Throwable cause = e.getCause();
            if (!validator.isHalted()
                    && (cause instanceof BadBlockException || cause instanceof IllegalArgumentException)) {
                throw RpcException.invalidParams(String.valueOf(cause.getMessage()));
            }
            throw e;
        }
    }
}
