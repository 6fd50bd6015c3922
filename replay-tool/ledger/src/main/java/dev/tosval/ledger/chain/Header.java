package dev.tosval.ledger.chain;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.records.transaction.Transaction;
import dev.tosval.ledger.database.Row;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;

/**
 * A block's header.
 *
 * <pre>
 * | u8 0 | u64 height | u64 timestamp | u64 nonce | extra nonce | u8 n, n tips | u16 n, n hashes | miner | optional VRF |
 * </pre>
 */
public record Header(
        long height,
        long timestamp,
        long nonce,
        Bytes32 extraNonce,
        List<Bytes32> tips,
        List<Bytes32> transactions,
        Bytes32 miner) {
    private static final int MAX_TIPS = 3;
    private static final int MAX_TRANSACTIONS = 10_000;
    private static final int TIPS_OFFSET = 57;
    private static final int VRF_BYTES = 192;
    private static final int WORK_BYTES = 73;
    private static final int HASHED_BYTES = 112;

    static Header read(ByteBuffer in) {
        int version = Layouts.u8(in);
        if (version != 0) {
            throw new IllegalArgumentException("its version is " + version + ", and this release knows only 0");
        }
        Header header = new Header(
                in.getLong(),
                in.getLong(),
                in.getLong(),
                Row.bytes32(in),
                Layouts.list(in, Layouts.u8(in), Row::bytes32),
                Layouts.keys(in),
                Row.bytes32(in));
        if (header.tips.size() > MAX_TIPS || header.transactions.size() > MAX_TRANSACTIONS) {
            throw new IllegalArgumentException("it has more tips or transactions than a block may");
        }
        if (Layouts.flag(in)) {
            in.get(new byte[VRF_BYTES]);
        }
        return header;
    }

    /** Searches a header without decoding it, as this is done once for each transaction of a ledger. */
    static Optional<Long> heightIfListing(ByteBuffer in, Bytes32 transaction) {
        long height = in.position(1).getLong();
        int tips = Layouts.u8(in.position(TIPS_OFFSET));
        int count = Short.toUnsignedInt(
                in.position(TIPS_OFFSET + 1 + tips * Bytes32.LENGTH).getShort());
        int end = Math.min(in.position() + count * Bytes32.LENGTH, in.limit());
        int at = in.position();
        while (at + Bytes32.LENGTH <= end && !transaction.matches(in.array(), in.arrayOffset() + at)) {
            at += Bytes32.LENGTH;
        }
        in.position(in.limit());
        return at + Bytes32.LENGTH <= end ? Optional.of(height) : Optional.empty();
    }

    /** Computes the block's hash, which does not cover the VRF data. */
    public Bytes32 hash() {
        ByteBuffer work = ByteBuffer.allocate(WORK_BYTES).put((byte) 0).putLong(height);
        work.put(hashOf(tips)).put(hashOf(transactions));
        ByteBuffer block = ByteBuffer.allocate(HASHED_BYTES)
                .put(Transaction.hashOf(work.array()).toArray());
        block.putLong(timestamp).putLong(nonce).put(extraNonce.toArray()).put(miner.toArray());
        return Transaction.hashOf(block.array());
    }

    private static byte[] hashOf(List<Bytes32> hashes) {
        byte[] joined = new byte[hashes.size() * Bytes32.LENGTH];
        for (int i = 0; i < hashes.size(); i++) {
            hashes.get(i).writeTo(joined, i * Bytes32.LENGTH);
        }
        return Transaction.hashOf(joined).toArray();
    }
}
