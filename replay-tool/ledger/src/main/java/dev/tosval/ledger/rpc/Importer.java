package dev.tosval.ledger.rpc;

import dev.tosval.core.block.Block;
import dev.tosval.history.internal.io.UsageException;
import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;

/** Copies a range of stable blocks from a node to a file, going on from where an earlier run stopped. */
public final class Importer {
    private final Node node;
    private final ImportFile file;
    private final LongConsumer progress;
    private long next;
    private long blocks;
    private long transactions;

    public Importer(Node node, ImportFile file, long from, LongConsumer progress) {
        this.node = node;
        this.file = file;
        this.progress = progress;
        next = from;
    }

    /** Copies every block up to {@code last}, which must be stable. A failure leaves the blocks before it. */
    public void copyThrough(long last) throws IOException, UnrebuildableException, InterruptedException {
        long pruned = node.prunedTopoheight();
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
                progress.accept(next - 1);
            }
        } finally {
            file.sync();
        }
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
        if (next < first || next > last + 1) {
            throw new UsageException(file.path() + " holds blocks " + first + " to " + last + ", so --from must be "
                    + first + " to " + (last + 1) + ": name another --out for other blocks");
        }
        next = last + 1;
        if (last >= pruned
                && !file.endsWith(node.rebuild(last, node.fetch(last, 1).getFirst()))) {
            throw new UsageException(
                    "block " + last + " in " + file.path() + " is not this node's: name another --out");
        }
        file.dropUnfinishedLine();
    }

    private void copy(int count) throws IOException, UnrebuildableException, InterruptedException {
        List<Member> fetched;
        try {
            fetched = node.fetch(next, count);
        } catch (NodeException e) {
            if (count == 1) {
                throw e;
            }
            // A batch can be too large, and one block that the node cannot render fails all of it.
            for (int i = 0; i < count; i++) {
                copy(1);
            }
            return;
        }
        for (Member json : fetched) {
            Block block = node.rebuild(next, json);
            file.append(block);
            next++;
            blocks++;
            transactions += block.size();
        }
    }
}
