package dev.tosval.core.internal.seal;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.digest.Sha256;
import dev.tosval.core.internal.engine.BlockOutcome;
import java.nio.charset.StandardCharsets;

/**
 * Computes each block's commitment, which starts with that of the block before and so can only be hashed in order.
 * docs/commitments.md gives its bytes. One thread at a time uses a chain.
 */
public final class CommitmentChain {
    private static final byte[] TAG = "tosval/block/1".getBytes(StandardCharsets.US_ASCII);

    private final Sha256 hash = new Sha256();
    private final MutableBytes32 tip = new MutableBytes32();
    private final MutableBytes32 next = new MutableBytes32();

    /** Goes on from the state that has this commitment. */
    public void restartAt(Bytes32 commitment) {
        tip.set(commitment);
    }

    /** Gives a packed block its commitment, which for an invalid one is the tip's. */
    public void link(JudgedBlock block) {
        BlockOutcome outcome = block.outcome;
        if (!outcome.isValid()) {
            outcome.setCommitment(tip);
            return;
        }
        hash.start(TAG).bytes32(tip).u64(outcome.topoheight()).i32(outcome.size());
        block.verdicts.addTo(hash);
        outcome.setCommitment(
                hash.bytes(block.changes.after().bytes(), 0, block.sharedLength).finish(next));
        if (block.isToBeCommitted()) {
            tip.set(next);
        }
    }
}
