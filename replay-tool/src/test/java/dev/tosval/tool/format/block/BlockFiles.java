package dev.tosval.tool.format.block;

import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.util.BigEndian;
import dev.tosval.tool.format.SavedAs;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Block files in memory. */
public final class BlockFiles {
    private BlockFiles() {}

    static BlockReader reader(byte[] file) {
        return BlockReader.of("blocks", new ByteArrayInputStream(file));
    }

    static List<String> read(byte[] file) {
        return read(reader(file));
    }

    /** Returns the remaining blocks, each {@linkplain #describe described}. */
    static List<String> read(BlockReader reader) {
        try (reader) {
            List<String> blocks = new ArrayList<>();
            for (Block block = new Block(0); reader.next(block); ) {
                blocks.add(describe(block));
            }
            return blocks;
        }
    }

    static String describe(Block block) {
        List<String> transactions = IntStream.range(0, block.size())
                .mapToObj(i -> "<" + HexFormat.of().formatHex(block.transaction(i)) + ">")
                .toList();
        return block.topoheight() + " " + Long.toUnsignedString(block.timestamp()) + " " + block.miner() + " "
                + Long.toUnsignedString(block.reward()) + " " + transactions;
    }

    static byte[] write(BlockFormat format, List<Block> blocks) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        BlockWriter writer = BlockWriter.of(format, file);
        for (Block block : blocks) {
            writer.write(block);
        }
        writer.finish();
        return file.toByteArray();
    }

    /** Makes a .tosb file of frames that may be nonsense, giving each whole one the right checksum. */
    public static byte[] seal(byte[] frames) throws IOException {
        byte[] file = SavedAs.join(Arrays.copyOf(write(BlockFormat.TOSB, List.of()), Tosb.HEADER_LENGTH), frames);
        Tosb checksums = new Tosb();
        for (int at = Tosb.HEADER_LENGTH; at + Tosb.BODY_OFFSET <= file.length; ) {
            long end = at + Tosb.BODY_OFFSET + Integer.toUnsignedLong(BigEndian.getInt(file, at + Tosb.LENGTH_OFFSET));
            if (end + Tosb.CHECKSUM_LENGTH > file.length) {
                break;
            }
            byte[] frame = Arrays.copyOfRange(file, at, (int) end);
            BigEndian.putInt(file, (int) end, checksums.frameChecksum(at, frame, frame.length));
            at = (int) end + Tosb.CHECKSUM_LENGTH;
        }
        return file;
    }

    public static List<Block> random(long seed, int count) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Block> blocks = new ArrayList<>();
        for (long topoheight = 1; blocks.size() < count; topoheight += 1 + random.nextInt(3)) {
            Block block = new Block(topoheight).timestamp(random.nextLong() >>> random.nextInt(64));
            if (random.nextBoolean()) {
                block.miner(
                        Bytes32.fromHex(("0" + random.nextInt(3)).repeat(32)),
                        random.nextLong() >>> random.nextInt(64));
            }
            for (int left = random.nextInt(4); left > 0; left--) {
                byte[] transaction = new byte[random.nextInt(200)];
                random.nextBytes(transaction);
                block.add(transaction);
            }
            blocks.add(block);
        }
        return blocks;
    }
}
