package dev.tosval.core.internal.engine;

import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.BatchHasher;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.internal.digest.Sha256;
import dev.tosval.core.internal.ledger.BlockLogRecord;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionView;
import java.nio.charset.StandardCharsets;

/** Hashes a block as it was given, for the block log. docs/commitments.md gives the bytes. One thread owns an instance. */
public final class BlockDigests {
    private static final int HAS_MINER = 1;
    private static final int HAS_DEVELOPER_REWARD = 2;
    private static final byte[] INPUT_TAG = "tosval/input/1".getBytes(StandardCharsets.US_ASCII);

    private final Sha256 hash = new Sha256();

    /** Hashes a block as given, to compare with the {@link BlockLogRecord} of the one that was applied. */
    public Bytes32 input(Block block, TransactionDecoder decoder) {
        startInput(new BlockHeader().set(block));
        TransactionView tx = new TransactionView();
        BatchHasher hasher = new Blake3();
        for (int i = 0; i < block.size(); i++) {
            decoder.decode(block.bytes(), block.offset(i), block.length(i), tx);
            tx.hashWith(hasher);
            hasher.flush();
            hash.bytes32(tx.hash());
        }
        return hash.finish(new MutableBytes32()).copy();
    }

    /** Hashes a block that was judged in full. */
    public void input(BlockHeader header, BlockOutcome block, MutableBytes32 into) {
        startInput(header);
        for (int i = 0; i < block.size(); i++) {
            hash.bytes32(block.transaction(i).inputHash());
        }
        hash.finish(into);
    }

    private void startInput(BlockHeader header) {
        hash.start(INPUT_TAG).u64(header.topoheight).u64(header.timestamp);
        hash.u8((header.miner == null ? 0 : HAS_MINER) | (header.developerReward == 0 ? 0 : HAS_DEVELOPER_REWARD));
        if (header.miner != null) {
            hash.bytes32(header.miner).u64(header.reward);
        }
        if (header.developerReward != 0) {
            hash.u64(header.developerReward);
        }
    }
}
