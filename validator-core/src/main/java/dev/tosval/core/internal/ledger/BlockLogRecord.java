package dev.tosval.core.internal.ledger;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.primitive.BigEndian;

/**
 * A record of {@link Tables#BLOCK_LOG}: what a resumed replay needs to tell whether its history is the one applied.
 *
 * <pre>
 * | u64 topoheight of the tip before | digest of the block as given | commitment |
 * | u32 transactions | first 8 bytes of the last one's hash, or zeros if it has none |
 * </pre>
 *
 * The last two fields let it tell whether a verdict file is whole, since an empty block leaves no line there.
 */
public final class BlockLogRecord {
    public static final int LENGTH = 84;

    /** How many of the newest blocks the log keeps unless told otherwise. */
    public static final int DEFAULT_LIMIT = 100_000;

    private static final int DIGEST_OFFSET = 8;
    private static final int COMMITMENT_OFFSET = 40;
    private static final int COUNT_OFFSET = 72;
    private static final int LAST_HASH_OFFSET = 76;

    private BlockLogRecord() {}

    public static long previousTopoheight(Row row) {
        return row.getLong(0);
    }

    public static Bytes32 blockDigest(Row row) {
        return row.getBytes32(DIGEST_OFFSET);
    }

    public static Bytes32 commitment(Row row) {
        return row.getBytes32(COMMITMENT_OFFSET);
    }

    public static int transactionCount(Row row) {
        return BigEndian.getInt(row.bytes(), COUNT_OFFSET);
    }

    public static long lastHashWord(Row row) {
        return row.getLong(LAST_HASH_OFFSET);
    }

    public static void write(byte[] into, long previousTopoheight, Bytes32 blockDigest, BlockResult block) {
        Bytes32 lastHash =
                block.size() == 0 ? null : block.transaction(block.size() - 1).hash();
        BigEndian.putLong(into, 0, previousTopoheight);
        blockDigest.writeTo(into, DIGEST_OFFSET);
        block.commitment().writeTo(into, COMMITMENT_OFFSET);
        BigEndian.putInt(into, COUNT_OFFSET, block.size());
        BigEndian.putLong(into, LAST_HASH_OFFSET, lastHash == null ? 0 : lastHash.word(0));
    }
}
