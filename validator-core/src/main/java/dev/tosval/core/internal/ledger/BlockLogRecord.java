package dev.tosval.core.internal.ledger;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.overlay.Row;

/**
 * A record of {@link Tables#BLOCK_LOG}: what a resumed replay needs to tell whether its history is the one applied.
 *
 * <pre>
 * | u64 topoheight of the tip before | digest of the block as given | commitment |
 * </pre>
 */
public final class BlockLogRecord {
    private static final int DIGEST_OFFSET = 8;
    private static final int COMMITMENT_OFFSET = 40;
    private static final int LENGTH = 72;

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

    public static void write(Row row, long previousTopoheight, Bytes32 blockDigest, Bytes32 commitment) {
        row.resize(LENGTH);
        row.putLong(0, previousTopoheight);
        row.putBytes32(DIGEST_OFFSET, blockDigest);
        row.putBytes32(COMMITMENT_OFFSET, commitment);
    }
}
