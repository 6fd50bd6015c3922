package dev.tosval.history.internal.block;

import static dev.tosval.fixture.SavedAs.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.block.Block;
import dev.tosval.fixture.BlockFiles;
import dev.tosval.fixture.SavedAs;
import dev.tosval.fixture.Vectors;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.io.Compression;
import dev.tosval.history.internal.io.Input;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BlockReaderTest {
    private static final List<Block> BLOCKS = BlockFiles.random(1, 40);
    private static final List<String> DESCRIBED =
            BLOCKS.stream().map(BlockFiles::describe).toList();

    @ParameterizedTest
    @EnumSource
    void shouldReadBackWhatWasWrittenWhenBlocksAreRandom(BlockFormat format) throws IOException {
        List<Block> blocks = BlockFiles.random(2, 2000);
        blocks.add(new Block(Long.MAX_VALUE).timestamp(-1).add(new byte[300_000]));
        byte[] file = BlockFiles.write(format, blocks);
        List<String> expected = blocks.stream().map(BlockFiles::describe).toList();

        assertThat(BlockFiles.read(file)).isEqualTo(expected);
        assertThat(BlockFiles.read(SavedAs.gzip(file))).isEqualTo(expected);
        assertThat(BlockFiles.read(BlockFiles.write(format, List.of()))).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void shouldReadTheSameBlocksWhenTheFileIsSavedAnotherWay(SavedAs form) throws IOException {
        assertThat(BlockFiles.read(form.encode(jsonLines()))).isEqualTo(DESCRIBED);
    }

    @Test
    void shouldReadTheSameBlocksWhenTheyAreOnePrettyArray() throws IOException {
        String array = Vectors.parse(Vectors.parseLines(jsonLines()).toString()).toPrettyString();

        assertThat(BlockFiles.read(utf8(array))).isEqualTo(DESCRIBED);
    }

    @Test
    void shouldGiveAnEmptyTransactionWhenAnItemIsNotHex() {
        String line = """
                {"txs":["0XaB","abc","zz"," ab\\r\\n","\u0161\u0161",null,12,{"a":["ab"]},"0x","\\u0061b"],"topoheight":5,"x":[{}]}""";

        assertThat(BlockFiles.read(utf8(line)))
                .containsExactly("5 0 null 0 [<ab>, <>, <>, <ab>, <>, <>, <>, <>, <>, <ab>]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"topoheight":7,"txs":[]}                    | out of order: topoheight 7 follows 7
            {"topoheight":9223372036854775808,"txs":[]}  | is not below 2^63
            {"topoheight":8.0,"txs":[]}                  | may have lost precision
            {"topoheight":8,"txs":[],"reward":1}         | has a reward but no miner
            {"topoheight":8,"txs":[],"txs":[]}           | "txs" is given twice
            {"topoheight":8,"transactions":["ab"]}       | needs the member "txs"
            {"topoheight":null,"txs":[]}                 | needs the member "topoheight"
            {"topoheight":8,"txs":"ab"}                  | txs: expected an array
            {"topoheight":8,"txs":[],"miner":"tst1qq"}   | miner: 'tst1qq' is not 32 bytes
            {"topoheight":8,"txs":["ab                   | cut short
            [{"topoheight":8,"txs":[]}                   | cut short
            null                                         | found null
            topoheight,txs                               | not valid JSON
            """)
    void shouldNameFileLineAndCauseWhenABlockIsBad(String line, String cause) {
        assertThatThrownBy(() -> BlockFiles.read(utf8("{\"topoheight\":7,\"txs\":[]}\r\n\r\n" + line)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("blocks: line 3")
                .hasMessageContaining(cause);
    }

    @Test
    void shouldCheckOrderWhenBlocksComeFromSeveralFiles(@TempDir Path directory) throws IOException {
        Path first = Files.write(directory.resolve("a"), BlockFiles.write(BlockFormat.TOSB, BLOCKS.subList(0, 9)));
        byte[] rest = BlockFiles.write(BlockFormat.JSONL, BLOCKS.subList(9, BLOCKS.size()));

        assertThat(BlockFiles.read(BlockReader.open(List.of(first, Input.STANDARD), new ByteArrayInputStream(rest))))
                .isEqualTo(DESCRIBED);
        assertThatThrownBy(() -> BlockFiles.read(
                        BlockReader.open(List.of(Input.STANDARD, first), new ByteArrayInputStream(rest))))
                .hasMessageStartingWith(first + ": offset 21: blocks are out of order");
        assertThatThrownBy(() -> BlockFiles.read(BlockReader.open(first).requireAbove(1)))
                .hasMessageContaining("not above the state's block_height, 1");
    }

    @ParameterizedTest
    @EnumSource
    void shouldHandOverABlockWhenNoMoreInputHasArrived(BlockFormat format) throws IOException {
        ByteArrayOutputStream sent = new ByteArrayOutputStream();
        BlockWriter writer = BlockWriter.of(format, sent);
        writer.write(BLOCKS.getFirst());
        writer.flush();
        InputStream silence = new InputStream() {
            @Override
            public int read() {
                throw new AssertionError("waited for more input");
            }

            @Override
            public int read(byte[] into, int offset, int length) {
                return read();
            }
        };
        BlockReader reader =
                BlockReader.of("pipe", new SequenceInputStream(new ByteArrayInputStream(sent.toByteArray()), silence));
        Block block = new Block(0);

        assertThat(reader.next(block)).isTrue();
        assertThat(BlockFiles.describe(block)).isEqualTo(DESCRIBED.getFirst());
    }

    @Test
    void shouldRefuseGzipWhenItIsCutAnywhereButBetweenMembers() {
        byte[] first = SavedAs.gzip("{\"topoheight\":1,\"txs\":[]}\n");
        byte[] file = SavedAs.join(first, SavedAs.gzip("{\"topoheight\":2,\"txs\":[]}\n"));

        IntStream.range(1, file.length).filter(length -> length != first.length).forEach(length -> {
            assertThatThrownBy(() -> BlockFiles.read(Arrays.copyOf(file, length)), "cut to %d", length)
                    .isInstanceOf(InputException.class);
        });
    }

    @Test
    void shouldRefuseAnEmptyFileOnlyWhenItsNameSaysThatItWasCut(@TempDir Path directory) throws IOException {
        Path plain = Files.createFile(directory.resolve("blocks.jsonl"));
        Path gzipped = Files.createFile(directory.resolve("blocks.jsonl.gz"));

        assertThat(BlockFiles.read(BlockReader.open(plain))).isEmpty();
        assertThatThrownBy(() -> BlockFiles.read(BlockReader.open(gzipped))).hasMessageContaining("cut short");
    }

    @ParameterizedTest
    @EnumSource
    void shouldRefuseCompressedBlocksWhenTheyAreCutOrFollowedByOtherBytes(Compression compression) {
        byte[] file = SavedAs.packed(compression, utf8("{\"topoheight\":1,\"txs\":[]}\n"));

        assertThat(BlockFiles.read(file)).hasSize(1);
        IntStream.range(6, file.length)
                .forEach(length -> assertThatThrownBy(
                                () -> BlockFiles.read(Arrays.copyOf(file, length)), "cut to %d", length)
                        .hasMessageContaining("the " + compression + " data is cut short"));
        assertThatThrownBy(() -> BlockFiles.read(SavedAs.join(file, utf8("{}\n"))))
                .isInstanceOf(InputException.class);
    }

    @Test
    void shouldNameAnArchiveForWhatItIs() {
        byte[] tar = Arrays.copyOf(utf8("blocks.jsonl"), 1024);
        System.arraycopy(utf8("ustar"), 0, tar, 257, 5);

        assertThatThrownBy(() -> BlockFiles.read(tar)).hasMessageContaining("a tar archive");
        assertThatThrownBy(() -> BlockFiles.read(SavedAs.gzip(tar))).hasMessageContaining("a tar archive");
        assertThatThrownBy(() -> BlockFiles.read(utf8("PK\3\4\24\0"))).hasMessageContaining("a zip archive");
        assertThatThrownBy(() -> BlockFiles.read(utf8("BZh91AY&SY"))).hasMessageContaining("bzip2");
        assertThatThrownBy(() -> BlockFiles.read(SavedAs.gzip(SavedAs.gzip("{}"))))
                .hasMessageContaining("compressed twice");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"topoheight":8,}         | has nothing after it
            {"txs":["ab",]}           | has nothing after it
            {'topoheight':8}          | double quotes
            {topoheight:8}            | name must be in double quotes
            // a note                 | comment
            {"topoheight":8 "txs":[]} | a comma or a closing bracket is missing
            {"topoheight" 8}          | a colon is missing
            {"topoheight":08}         | leading zero
            {"topoheight":+8}         | no sign
            {"topoheight":NaN}        | 'NaN' is not a value
            {"txs":[}                 | '}' closes nothing
            {"txs":["\\x"]}           | backslash
            <html>                    | '<' cannot stand here
            """)
    void shouldUseOurOwnWordsWhenTheTextIsNotJson(String line, String cause) {
        assertThatThrownBy(() -> BlockFiles.read(utf8(line))).hasMessageContainingAll("not valid JSON", cause);
    }

    @Test
    void shouldNameTheEncodingWhenTextIsInALegacyCodePage() {
        byte[] file = "{\"topoheight\":1,\"txs\":[],\"note\":\"café noir\"}".getBytes(StandardCharsets.ISO_8859_1);

        assertThatThrownBy(() -> BlockFiles.read(file)).hasMessageContaining("legacy code page");
    }

    @Test
    void shouldRefuseUtf16WhenItEndsInHalfACharacter() throws IOException {
        byte[] file = SavedAs.UTF16_LE_BOM.encode(jsonLines());

        assertThatThrownBy(() -> BlockFiles.read(Arrays.copyOf(file, file.length - 1)))
                .hasMessageContaining("UTF-16");
    }

    private static String jsonLines() throws IOException {
        return new String(BlockFiles.write(BlockFormat.JSONL, BLOCKS), StandardCharsets.UTF_8);
    }
}
