package dev.tosval.ledger.rpc;

import dev.tosval.core.block.Block;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.io.Output;
import dev.tosval.ledger.copy.ImportFile;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Copies a range of stable blocks from a node to a file, going on from where an earlier run stopped. */
public final class Importer {
    private final RpcClient rpc;
    private final Node node;
    private final ImportFile file;
    private final Consumer<String> notes;
    private long blocks;
    private long transactions;

    /** Also read by the thread that shows progress. */
    private volatile long next;

    public Importer(RpcClient rpc, ImportFile file, long from, Consumer<String> notes) {
        this.rpc = rpc;
        this.file = file;
        this.notes = notes;
        node = new Node(rpc);
        next = from;
    }

    /** Returns the last topoheight whose block can no longer change. */
    public static long stableTopoheight(RpcClient rpc) throws NodeException, InterruptedException {
        return new Node(rpc).stableTopoheight();
    }

    /** Returns where to start if the user does not say: after the file's blocks, or at the node's first. */
    public static long usualStart(RpcClient rpc, ImportFile file) throws IOException, InterruptedException {
        return file.hasBlocks() ? file.lastTopoheight() + 1 : new Node(rpc).prunedTopoheight();
    }

    /**
     * Copies every block up to {@code last}, which must be stable, and the state before the first if the node has it and
     * the user has not put one there. A failure leaves the blocks before it.
     */
    public void copyThrough(long last, Output genesis)
            throws IOException, UnrebuildableException, InterruptedException {
        long pruned = node.prunedTopoheight();
        long first = file.hasBlocks() ? Math.min(next, file.firstTopoheight()) : next;
        if (file.hasBlocks()) {
            resume(pruned);
        }
        if (next < pruned && next <= last) {
            throw new UsageException("the node has pruned the blocks below " + pruned + ", and block " + next
                    + " is needed: use another node, or a new import with --from " + pruned);
        }
        try {
            while (next <= last) {
                copy((int) Math.min(RpcClient.MAX_BATCH, last - next + 1));
                file.sync();
            }
        } catch (NodeException e) {
            throw e.between("", "; run this again to go on from block " + next);
        } catch (UnrebuildableException e) {
            addGenesis(first, genesis);
            throw e;
        } finally {
            file.sync();
        }
        addGenesis(first, genesis);
    }

    /** Returns the first block that the file lacks. */
    public long next() {
        return next;
    }

    public long blocks() {
        return blocks;
    }

    public long transactions() {
        return transactions;
    }

    private void resume(long pruned) throws IOException, UnrebuildableException, InterruptedException {
        long first = file.firstTopoheight();
        long last = file.lastTopoheight();
        if (next > last + 1 || (next < first && (next < pruned || !arePlaceholders(next, first)))) {
            throw new UsageException(file.path() + " holds blocks " + first + " to " + last + ", so --from must be "
                    + first + " to " + (last + 1) + ": name another --out for other blocks");
        }
        next = last + 1;
        if (last < pruned) {
            file.dropUnfinishedLine();
            return;
        }
        Block block = node.rebuild(last, node.fetch(last, 1).getFirst()).orElse(new Block(last));
        long developerReward = block.developerReward();
        if (developerReward != 0 && !file.endsWith(block) && file.endsWith(block.developerReward(0))) {
            notes.accept("an earlier release wrote the blocks up to " + last + " without developer_reward; those from"
                    + " here on have it");
        }
        file.resumeAfter(block);
    }

    /** Returns whether a tosval server has no blocks from one topoheight up to another. */
    private boolean arePlaceholders(long from, long before) throws NodeException, InterruptedException {
        for (long topoheight = from; topoheight < before; topoheight++) {
            if (!node.fetch(topoheight, 1).getFirst().get("placeholder").json().asBoolean()) {
                return false;
            }
        }
        return true;
    }

    private void addGenesis(long first, Output genesis) throws IOException, InterruptedException {
        String advice = "; to replay the blocks, put the state after block " + (first - 1) + " there";
        try {
            if (!Files.exists(genesis.path()) && !new NodeGenesis(rpc).write(first, genesis)) {
                notes.accept(genesis + " was not written, as a node gives only the state that it began with" + advice);
            }
        } catch (NodeException e) {
            if (e.code() == 0) {
                throw e.between("", "; the blocks are kept: run this again for " + genesis);
            }
            notes.accept(genesis + " was not written (" + e.getMessage() + ")" + advice);
        }
    }

    private void copy(int count) throws IOException, UnrebuildableException, InterruptedException {
        List<Member> fetched;
        try {
            fetched = node.fetch(next, count);
        } catch (NodeException e) {
            if (count == 1 || !e.askedWait().isZero()) {
                throw e;
            }
            // A batch can be too large, and one block that the node cannot render fails all of it.
            for (int i = 0; i < count; i++) {
                copy(1);
            }
            return;
        }
        for (Member json : fetched) {
            long topoheight = next;
            Optional<Block> block = node.rebuild(topoheight, json);
            if (block.isPresent()) {
                file.append(block.get());
                blocks++;
                transactions += block.get().size();
            }
            next = topoheight + 1;
        }
    }
}
