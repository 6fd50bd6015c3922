package dev.tosval.history.internal.block;

import static dev.tosval.fixture.SavedAs.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.block.Block;
import dev.tosval.fixture.BlockFiles;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.io.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class BlockLimitsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"txs":["   | a     | exceeds the limit of 25165826
            {"txs":[    | "",   | 100000 transactions at most
            {"x":       | [     | exceeds the limit of 512
            {"          | a     | exceeds the limit of 1024
            {"x":"      | a     | longer than the limit of 80 MiB
            ''          | ' '   | longer than the limit of 80 MiB
            {"reward":1 | 0     | exceeds the limit of
            """)
    void shouldStopAtALimitWhenInputNeverEnds(String start, String repeated, String cause) {
        byte[] chunk = utf8(repeated.repeat(1 << 16));
        InputStream endless = new SequenceInputStream(Collections.enumeration(IntStream.range(0, 4096)
                .mapToObj(i -> new ByteArrayInputStream(i == 0 ? utf8(start) : chunk))
                .toList()));

        assertThatThrownBy(() -> BlockFiles.read(BlockReader.of("bomb", endless)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("bomb: line 1")
                .hasMessageContaining(cause);
    }

    @Test
    void shouldRefuseAnObjectWhenItHasTooManyMembers() {
        String members =
                IntStream.range(0, 257).mapToObj(i -> "\"m" + i + "\":0").collect(Collectors.joining(","));

        assertThatThrownBy(() -> BlockFiles.read(utf8("{" + members + "}")))
                .hasMessageContaining("limit of 256 members");
    }

    @ParameterizedTest
    @EnumSource
    void shouldReadATransactionWhenItIsAsLongAsTheLimit(BlockFormat format) throws IOException {
        Block block = new Block(1).add(new byte[Limits.BYTE_STRING_BYTES]);
        BlockReader reader = BlockFiles.reader(BlockFiles.write(format, List.of(block)));

        assertThat(reader.next(block.reset(0))).isTrue();
        assertThat(block.length(0)).isEqualTo(Limits.BYTE_STRING_BYTES);
    }
}
