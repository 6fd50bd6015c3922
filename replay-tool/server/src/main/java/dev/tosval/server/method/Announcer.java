package dev.tosval.server.method;

import dev.tosval.core.address.Address;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.pipeline.mempool.Mempool;
import dev.tosval.pipeline.mempool.MempoolListener;
import dev.tosval.pipeline.mempool.PooledTransaction;
import dev.tosval.server.chain.KeptBlock;
import dev.tosval.server.chain.KeptTransaction;
import dev.tosval.server.chain.ServedChain;
import dev.tosval.server.event.Event;
import dev.tosval.server.event.Events;
import java.util.List;
import java.util.function.Supplier;

/** Turns what happens to the chain and the pool into the node's events. */
public final class Announcer implements ServedChain.Listener, MempoolListener {
    private final Events events;
    private final Mempool pool;
    private final int chainId;

    public Announcer(Events events, Mempool pool, int chainId) {
        this.events = events;
        this.pool = pool;
        this.chainId = chainId;
    }

    @Override
    public void onAdmitted(PooledTransaction tx) {
        events.publish(
                Event.TRANSACTION_ADDED_IN_MEMPOOL,
                () -> new JsonObject()
                        .put("hash", tx.hash())
                        .put("source", Address.of(tx.source(), chainId))
                        .put("fee", tx.fee())
                        .put("size", tx.size())
                        .put("first_seen", BlockJson.firstSeen(tx)));
    }

    @Override
    public void onRemoved(PooledTransaction tx, Removal why) {
        if (why != Removal.INCLUDED) {
            events.publish(Event.TRANSACTION_ORPHANED, () -> BlockJson.nowhere(tx.bytes()));
        }
    }

    @Override
    public void onTip(KeptBlock previous, KeptBlock tip, List<KeptBlock> undone) {
        if (undone.isEmpty()) {
            announce(tip);
        } else {
            undone.stream().filter(block -> !block.header().placeholder()).forEach(this::retract);
        }
        events.publish(Event.STABLE_HEIGHT_CHANGED, () -> moved("stable_height", previous, tip));
        events.publish(Event.STABLE_TOPO_HEIGHT_CHANGED, () -> moved("stable_topoheight", previous, tip));
        var _ = pool.size(); // the pool follows the tip, and tells what that removed, only when it is used
    }

    private void announce(KeptBlock block) {
        Supplier<JsonObject> place =
                () -> new JsonObject().put("block_hash", block.hash()).put("topoheight", block.topoheight());
        events.publish(
                Event.TRANSACTION_EXECUTED,
                block.transactions().stream().filter(KeptTransaction::accepted).toList(),
                tx -> place.get().put("tx_hash", tx.hash()));
        events.publish(Event.BLOCK_ORDERED, () -> place.get().put("block_type", BlockJson.BLOCK_TYPE));
        events.publish(
                Event.NEW_BLOCK, () -> BlockJson.of(block, chainId, false).put("total_fees", 0));
    }

    private void retract(KeptBlock block) {
        events.publish(
                Event.BLOCK_ORPHANED,
                () -> new JsonObject().put("block_hash", block.hash()).put("old_topoheight", block.topoheight()));
        events.publish(
                Event.TRANSACTION_ORPHANED,
                block.transactions().stream()
                        .filter(tx -> !pool.contains(tx.hash()))
                        .toList(),
                tx -> BlockJson.nowhere(tx.wire()));
    }

    private static JsonObject moved(String name, KeptBlock previous, KeptBlock tip) {
        return new JsonObject().put("previous_" + name, previous.topoheight()).put("new_" + name, tip.topoheight());
    }
}
