package dev.tosval.history.internal.block;

import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes the layout of {@link Tosb}. */
final class TosbWriter extends BlockWriter {
    /** A frame ends with the block that takes it past this: small enough to stay in cache while it is read. */
    private static final int FRAME_BYTES = 1 << 16;

    private static final int MAX_VARINT_BYTES = 10;

    private final OutputStream out;
    private final int version;
    private final Tosb checksums = new Tosb();
    private final TosbIndex index = new TosbIndex();
    private long fileOffset = Tosb.HEADER_LENGTH;

    private byte[] frame = new byte[1024];
    private int end = Tosb.BODY_OFFSET;
    private long topoheight;
    private long timestamp;
    private @Nullable Bytes32 miner;

    TosbWriter(OutputStream out, int version) throws IOException {
        this.version = version;
        this.out = out;
        byte[] header = Arrays.copyOf(Tosb.MAGIC, Tosb.HEADER_LENGTH);
        Tosb.putInt(header, Tosb.VERSION_OFFSET, version);
        Tosb.putInt(header, Tosb.HEADER_CHECKSUM_OFFSET, checksums.headerChecksum(header));
        out.write(header);
    }

    @Override
    void append(Block block) throws IOException {
        if (version == 1 && block.developerReward() != 0) {
            throw new IllegalArgumentException("version 1 of .tosb has no developer reward");
        }
        if (end == Tosb.BODY_OFFSET) {
            index.add(block.topoheight(), fileOffset);
        }
        long timeStep = block.timestamp() - timestamp;
        putVarint(block.topoheight() - topoheight);
        putVarint((timeStep << 1) ^ (timeStep >> 63));
        topoheight = block.topoheight();
        timestamp = block.timestamp();
        putMiner(block, block.developerReward() == 0 ? 0 : Tosb.DEVELOPER_REWARD);
        if (block.developerReward() != 0) {
            putVarint(block.developerReward());
        }
        putVarint(block.size());
        for (int i = 0; i < block.size(); i++) {
            putVarint(block.length(i));
            putBytes(block.bytes(), block.offset(i), block.length(i));
        }
        if (end >= FRAME_BYTES) {
            endFrame(Tosb.BLOCKS_FRAME);
        }
    }

    @Override
    public void flush() throws IOException {
        if (end > Tosb.BODY_OFFSET) {
            endFrame(Tosb.BLOCKS_FRAME);
        }
        out.flush();
    }

    @Override
    public void finish() throws IOException {
        flush();
        byte[] body = index.toBody(fileOffset);
        putBytes(body, 0, body.length);
        endFrame(Tosb.INDEX_FRAME);
        out.flush();
    }

    private void putMiner(Block block, int tagFlags) {
        Bytes32 blockMiner = block.miner();
        if (blockMiner == null) {
            putVarint(tagFlags | Tosb.NO_MINER);
            return;
        }
        if (blockMiner.equals(miner)) {
            putVarint(tagFlags | Tosb.SAME_MINER);
        } else {
            putVarint(tagFlags | Tosb.NEW_MINER);
            reserve(Bytes32.LENGTH);
            blockMiner.writeTo(frame, end);
            end += Bytes32.LENGTH;
            miner = blockMiner;
        }
        putVarint(block.reward());
    }

    private void putVarint(long value) {
        reserve(MAX_VARINT_BYTES);
        long rest = value;
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            frame[end++] = (byte) (rest | 0x80);
        }
        frame[end++] = (byte) rest;
    }

    private void putBytes(byte[] bytes, int offset, int length) {
        reserve(length);
        System.arraycopy(bytes, offset, frame, end, length);
        end += length;
    }

    private void reserve(int count) {
        if (count > frame.length - end) {
            frame = Arrays.copyOf(frame, Math.max(end + count, frame.length + frame.length / 2));
        }
    }

    private void endFrame(int kind) throws IOException {
        reserve(Tosb.CHECKSUM_LENGTH);
        frame[0] = (byte) kind;
        Tosb.putInt(frame, Tosb.LENGTH_OFFSET, end - Tosb.BODY_OFFSET);
        Tosb.putInt(frame, end, checksums.frameChecksum(fileOffset, frame, end));
        out.write(frame, 0, end + Tosb.CHECKSUM_LENGTH);
        fileOffset += end + Tosb.CHECKSUM_LENGTH;
        end = Tosb.BODY_OFFSET;
        topoheight = 0;
        timestamp = 0;
        miner = null;
    }
}
