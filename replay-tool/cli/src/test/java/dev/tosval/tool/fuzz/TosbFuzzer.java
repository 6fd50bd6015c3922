package dev.tosval.tool.fuzz;

import dev.tosval.core.block.Block;
import dev.tosval.fixture.BlockFiles;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.block.BlockFormat;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.block.BlockWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Jazzer's target for the {@code .tosb} reader. An input is the frames of a file; they get a header and correct
 * checksums here, or nearly every input would stop at those. An {@link InputException} is the one failure allowed.
 */
public final class TosbFuzzer {
    private static final Path SCRATCH = Path.of("fuzzed.tosb");

    private TosbFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        byte[] file = BlockFiles.seal(input);
        Allocation.requireBounded(input.length, () -> drain(BlockReader.of("stream", new ByteArrayInputStream(file))));

        // Only a real file is read by its index. That is slow, so the last byte, which sealing overwrites, decides.
        if (input.length > 0 && input[input.length - 1] % 4 == 0) {
            Files.deleteIfExists(SCRATCH); // overwriting would make the file system sync
            Files.write(SCRATCH, file);
            Allocation.requireBounded(
                    input.length, () -> drain(BlockReader.open(SCRATCH).skipTo(input[input.length - 1] & 0xff)));
        }
    }

    /** Returns small files of several frames. */
    static List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (int count = 0; count < 12; count++) {
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            BlockWriter writer = BlockWriter.of(BlockFormat.TOSB, file);
            int header = file.size();
            for (Block block : BlockFiles.random(count, count)) {
                writer.write(block);
                if (block.size() % 2 == 0) {
                    writer.flush();
                }
            }
            writer.finish();
            seeds.add(Arrays.copyOfRange(file.toByteArray(), header, file.size()));
        }
        return seeds;
    }

    private static void drain(BlockReader reader) {
        long previous = -1;
        try (reader) {
            for (Block block = new Block(0); reader.next(block); previous = block.topoheight()) {
                if (block.topoheight() <= previous) {
                    throw new AssertionError("topoheight " + block.topoheight() + " follows " + previous);
                }
            }
        } catch (InputException refusal) {
            if (!refusal.place().startsWith("offset ")) {
                throw new AssertionError("a refusal has no place", refusal);
            }
        }
    }
}
