package dev.tosval.core.block;

import dev.tosval.core.bytes.Bytes32;
import java.util.Arrays;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A block to validate: a few header fields and its transactions' wire bytes.
 *
 * <p>A block is a buffer that one thread fills, and may {@linkplain #reset fill again} as soon as the call it was passed
 * to returns. Numbers are unsigned.
 */
public final class Block {
    /** The most transactions that a block may hold here; the node allows 10,000. */
    public static final int MAX_TRANSACTIONS = 100_000;

    /** The most transaction bytes that a block may hold here; the node allows 1,310,720. */
    public static final int MAX_BYTES = 32 << 20;

    /** The account that {@link #developerReward(long)} goes to, on every network. */
    public static final Bytes32 DEVELOPER =
            Bytes32.fromHex("043fa8495c7a031f2c7a68c602eaa36d5a744fa69e44822f6b7e13f5cc2a7410");

    private long topoheight;
    private long timestamp;
    private @Nullable Bytes32 miner;
    private long reward;
    private long developerReward;
    private byte[] bytes = new byte[1024];
    private int[] offsets = new int[8];
    private int size;

    /** Starts an empty block with no miner. */
    public Block(long topoheight) {
        reset(topoheight);
    }

    /** Empties the block for reuse. */
    public Block reset(long newTopoheight) {
        size = 0;
        timestamp = 0;
        miner = null;
        reward = 0;
        developerReward = 0;
        return topoheight(newTopoheight);
    }

    /** Sets the topoheight, which must be below 2^63. */
    public Block topoheight(long newTopoheight) {
        if (newTopoheight < 0) {
            throw new IllegalArgumentException(
                    "topoheight " + Long.toUnsignedString(newTopoheight) + " is not below 2^63");
        }
        topoheight = newTopoheight;
        return this;
    }

    /** Returns the topoheight. */
    public long topoheight() {
        return topoheight;
    }

    /** Sets the time in milliseconds, which no rule reads. */
    public Block timestamp(long millis) {
        timestamp = millis;
        return this;
    }

    /** Returns the time in milliseconds. */
    public long timestamp() {
        return timestamp;
    }

    /** Names the account that is credited the fees and {@code minerReward}. Without one the fees vanish. */
    public Block miner(Bytes32 address, long minerReward) {
        miner = address.copy();
        reward = minerReward;
        return this;
    }

    /** Returns the miner, or null. */
    public @Nullable Bytes32 miner() {
        return miner;
    }

    /** Returns the miner's reward, in units. */
    public long reward() {
        return reward;
    }

    /** Sets what {@link #DEVELOPER} is credited when the block ends, in units. With 0 it is not credited at all. */
    public Block developerReward(long units) {
        developerReward = units;
        return this;
    }

    /** Returns the developer's reward, in units. */
    public long developerReward() {
        return developerReward;
    }

    /** Appends a copy of one transaction. */
    public Block add(byte[] transaction) {
        return add(transaction, 0, transaction.length);
    }

    /**
     * Appends a copy of one transaction. Bytes that do not decode are fine: they get a verdict.
     *
     * @throws IllegalArgumentException past {@link #MAX_TRANSACTIONS} or {@link #MAX_BYTES}
     */
    public Block add(byte[] source, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, source.length);
        int start = makeRoom(length);
        System.arraycopy(source, offset, bytes, start, length);
        offsets[++size] = start + length;
        return this;
    }

    /** As {@link #add(byte[], int, int)}, straight from a host's buffer, on or off the heap. */
    public Block add(DirectBuffer source, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, source.capacity());
        int start = makeRoom(length);
        source.getBytes(offset, bytes, start, length);
        offsets[++size] = start + length;
        return this;
    }

    /** Returns where the next transaction starts. */
    private int makeRoom(int length) {
        int start = offsets[size];
        if (size == MAX_TRANSACTIONS) {
            throw new IllegalArgumentException("a block may hold " + MAX_TRANSACTIONS + " transactions at most");
        }
        if (length > MAX_BYTES - start) {
            throw new IllegalArgumentException("a block may hold " + MAX_BYTES + " bytes of transactions at most");
        }
        if (start + length > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.clamp(2L * bytes.length, start + length, MAX_BYTES));
        }
        if (size + 1 == offsets.length) {
            offsets = Arrays.copyOf(offsets, 2 * offsets.length);
        }
        return start;
    }

    /** Returns the number of transactions. */
    public int size() {
        return size;
    }

    /** Returns the backing array, in which the transactions follow each other from index 0. Do not change it. */
    public byte[] bytes() {
        return bytes;
    }

    /** Returns where a transaction starts in {@link #bytes()}. */
    public int offset(int index) {
        return offsets[Objects.checkIndex(index, size)];
    }

    /** Returns a transaction's length in bytes. */
    public int length(int index) {
        int start = offset(index);
        return offsets[index + 1] - start;
    }

    /** Returns a copy of one transaction. */
    public byte[] transaction(int index) {
        return Arrays.copyOfRange(bytes, offset(index), offsets[index + 1]);
    }
}
