package dev.tosval.history.internal.block;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.block.Block;
import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.fixture.BlockFiles;
import dev.tosval.fixture.SavedAs;
import dev.tosval.history.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TosbTest {
    @TempDir
    Path directory;

    @Test
    void shouldOpenTheFixtureWhenItIsOfVersionOne() {
        assertThat(BlockFiles.read(BlockReader.open(Path.of("../src/test/resources/blocks-v1.tosb"))))
                .containsExactly(
                        "1 1770000000000 null 0 [<0103>, <>]",
                        "2 1769999999000 " + "11".repeat(32) + " 18446744073709551615 []",
                        "9223372036854775807 0 " + "11".repeat(32) + " 0 [<ff>]");
    }

    @Test
    void shouldRefuseTheFileWhenItIsCutOrChangedAnywhere() throws IOException {
        byte[] file = BlockFiles.write(BlockFormat.TOSB, BlockFiles.random(3, 4));
        for (int at = 0; at < file.length; at++) {
            byte[] changed = file.clone();
            changed[at] ^= (byte) (1 << (at % 8));
            byte[] cut = Arrays.copyOf(file, Math.max(at, 1));

            assertThatThrownBy(() -> BlockFiles.read(changed), "changed at %d", at)
                    .isInstanceOf(InputException.class);
            assertThatThrownBy(() -> BlockFiles.read(cut))
                    .hasMessageContaining("offset " + cut.length + ": the file is cut short");
        }
        Path empty = Files.createFile(directory.resolve("empty.tosb"));
        assertThatThrownBy(() -> BlockFiles.read(BlockReader.open(empty))).hasMessageContaining("cut short");
        assertThatThrownBy(() -> BlockFiles.read(SavedAs.join(file, file))).hasMessageContaining("bytes follow");
    }

    @Test
    void shouldRefuseTheFileWhenAWholeFrameIsMissing() throws IOException {
        byte[] file = BlockFiles.write(BlockFormat.TOSB, BlockFiles.random(4, 1000));
        int firstBody = BigEndian.getInt(file, Tosb.HEADER_LENGTH + Tosb.LENGTH_OFFSET);
        int second = Tosb.HEADER_LENGTH + Tosb.BODY_OFFSET + firstBody + Tosb.CHECKSUM_LENGTH;
        byte[] spliced =
                SavedAs.join(Arrays.copyOf(file, Tosb.HEADER_LENGTH), Arrays.copyOfRange(file, second, file.length));

        assertThatThrownBy(() -> BlockFiles.read(spliced)).hasMessageContaining("offset 16: the file is corrupt");
    }

    @Test
    void shouldAskForAnUpgradeWhenTheVersionIsNewer() throws IOException {
        byte[] file = BlockFiles.write(BlockFormat.TOSB, List.of());
        BigEndian.putInt(file, Tosb.VERSION_OFFSET, 3);
        BigEndian.putInt(file, Tosb.HEADER_CHECKSUM_OFFSET, new Tosb().headerChecksum(file));

        assertThatThrownBy(() -> BlockFiles.read(file)).hasMessageContainingAll("version 3", "upgrade tosval");
    }

    @Test
    void shouldSkipToTheSameBlockWhenSeekingAsWhenReading() throws IOException {
        List<Block> blocks = BlockFiles.random(5, 2000);
        byte[] bytes = BlockFiles.write(BlockFormat.TOSB, blocks);
        Path file = Files.write(directory.resolve("blocks.tosb"), bytes);
        Block block = new Block(0);

        for (long wanted = 0; wanted < blocks.getLast().topoheight(); wanted += 97) {
            long floor = wanted;
            Block expected = blocks.stream()
                    .filter(b -> b.topoheight() >= floor)
                    .findFirst()
                    .orElseThrow();
            for (BlockReader reader : List.of(BlockReader.open(file), BlockFiles.reader(bytes))) {
                try (reader) {
                    assertThat(reader.skipTo(wanted).next(block)).isTrue();
                    assertThat(BlockFiles.describe(block)).isEqualTo(BlockFiles.describe(expected));
                }
            }
        }
    }

    @Test
    void shouldNotReadEarlierFramesWhenSkippingAhead() throws IOException {
        List<Block> blocks = BlockFiles.random(6, 2000);
        byte[] bytes = BlockFiles.write(BlockFormat.TOSB, blocks);
        bytes[bytes.length / 2] ^= 1;
        BlockReader reader = BlockReader.open(Files.write(directory.resolve("blocks.tosb"), bytes));

        assertThat(reader.next(new Block(0))).isTrue();
        assertThat(BlockFiles.read(reader.skipTo(blocks.getLast().topoheight())))
                .containsExactly(BlockFiles.describe(blocks.getLast()));
    }

    @Test
    void shouldThinTheIndexEvenlyWhenFramesOutnumberItsEntries() {
        TosbIndex index = new TosbIndex();
        for (long frame = 0; frame < 3L * Tosb.MAX_INDEX_ENTRIES; frame++) {
            index.add(frame + 1, 100 * frame);
        }

        assertThat(index.toBody(0).length).isLessThan(Tosb.MAX_INDEX_ENTRIES * Tosb.INDEX_ENTRY_LENGTH);
        assertThat(index.floor(0)).isNull();
        assertThat(index.floor(8)).isEqualTo(new TosbIndex.Entry(5, 400));
        assertThat(index.floor(190_003)).isEqualTo(new TosbIndex.Entry(190_001, 19_000_000));
    }
}
