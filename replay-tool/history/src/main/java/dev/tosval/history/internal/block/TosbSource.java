package dev.tosval.history.internal.block;

import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.io.Limits;
import org.jspecify.annotations.Nullable;

/** Decodes the blocks in {@link Tosb} frames. It trusts no length, even under a good checksum. */
final class TosbSource implements BlockSource {
    private final TosbFrames frames;
    private TosbIndex.@Nullable Entry jumpedTo;

    private byte[] frame = {};
    private int position;
    private int end;
    private int blockStart;

    // The block before, in this frame.
    private long topoheight;
    private long timestamp;
    private @Nullable Bytes32 miner;

    TosbSource(Input input) {
        frames = new TosbFrames(input);
    }

    @Override
    public boolean next(Block block) {
        if (position == end && !nextFrame()) {
            return false;
        }
        blockStart = position;
        topoheight += varint();
        long zigzag = varint();
        timestamp += (zigzag >>> 1) ^ -(zigzag & 1);
        if (jumpedTo != null && jumpedTo.topoheight() != topoheight) {
            throw corrupt("its index does not match its blocks");
        }
        jumpedTo = null;
        try {
            int tag = atMost(frames.version() == 1 ? Tosb.SAME_MINER : Tosb.DEVELOPER_REWARD | Tosb.SAME_MINER);
            readMiner(block.reset(topoheight).timestamp(timestamp), tag & ~Tosb.DEVELOPER_REWARD);
            if ((tag & Tosb.DEVELOPER_REWARD) != 0) {
                block.developerReward(varint());
            }
            for (int count = atMost(Block.MAX_TRANSACTIONS); count > 0; count--) {
                int length = atMost(Limits.BYTE_STRING_BYTES);
                block.add(frame, take(length), length);
            }
            return true;
        } catch (IllegalArgumentException e) { // the block's own limits
            throw corrupt(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void skipBelow(long wanted) {
        TosbIndex.Entry entry = wanted == 0 ? null : frames.seek(wanted);
        if (entry != null) {
            jumpedTo = entry;
            position = end;
        }
    }

    @Override
    public String place() {
        return frames.place(blockStart);
    }

    @Override
    public void close() {
        frames.close();
    }

    private boolean nextFrame() {
        if (!frames.next()) {
            return false;
        }
        frame = frames.bytes();
        position = Tosb.BODY_OFFSET;
        end = frames.end();
        topoheight = 0;
        timestamp = 0;
        miner = null;
        return true;
    }

    private void readMiner(Block block, int tag) {
        if (tag > Tosb.SAME_MINER) {
            throw corrupt("a block has the unknown miner tag " + tag);
        }
        if (tag == Tosb.NO_MINER) {
            return;
        }
        if (tag == Tosb.NEW_MINER) {
            miner = Bytes32.read(frame, take(Bytes32.LENGTH));
        }
        if (miner == null) {
            throw corrupt("a block repeats a miner that was never given");
        }
        block.miner(miner, varint());
    }

    private int atMost(int max) {
        long value = varint();
        if (value < 0 || value > max) {
            throw corrupt("a block has " + Long.toUnsignedString(value) + " where the limit is " + max);
        }
        return (int) value;
    }

    private long varint() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = frame[take(1)];
            if (shift == 63 && (next & 0xff) > 1) {
                throw corrupt("a number has more than 64 bits");
            }
            value |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    /** Consumes bytes and returns where they start. */
    private int take(int count) {
        if (count > end - position) {
            throw corrupt("a block runs past the end of its frame");
        }
        position += count;
        return position - count;
    }

    private InputException corrupt(String reason) {
        return frames.corrupt(blockStart, reason);
    }
}
