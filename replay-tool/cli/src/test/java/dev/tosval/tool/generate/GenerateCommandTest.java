package dev.tosval.tool.generate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.tool.Cli;
import dev.tosval.tool.Replayed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GenerateCommandTest {
    @TempDir
    Path directory;

    @Test
    void shouldWriteFilesThatReplay() {
        assertThat(generate().expect(0).json().get("accounts").asInt()).isEqualTo(505);

        assertThat(directory.resolve("blocks.tosb")).exists();
        assertThat(Replayed.of(directory, Set.of()).verdicts()).hasSize(30).containsOnly(Verdict.ACCEPTED);
    }

    /** Published figures name a workload and a seed, so these bytes must not drift. */
    @Test
    void shouldWriteTheSameBytesInEveryRelease() throws IOException {
        generate("--format", "jsonl").expect(0);

        byte[] blocks = Files.readAllBytes(directory.resolve("blocks.jsonl"));
        assertThat(Blake3.of(blocks, 0, blocks.length))
                .hasToString("91fd89b6e67904dda8209b43b47251a84bebee18fc4529879de5d67bbb87d38e");
    }

    @Test
    void shouldReplaceOnlyItsOwnFiles() throws IOException {
        Path notes = Files.writeString(directory.resolve("notes.txt"), "mine");
        generate().expect(0);
        generate("--format", "jsonl").expect(0);
        assertThat(directory.resolve("blocks.tosb")).doesNotExist();

        Path blocks = Files.writeString(directory.resolve("blocks.jsonl"), "mine");
        assertThat(generate().expect(2).err()).contains("blocks.jsonl is not as");
        assertThat(List.of(notes, blocks)).allSatisfy(file -> assertThat(file).hasContent("mine"));
        assertThat(directory.resolve("genesis.json")).exists();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nope      | 1                    | 2          | choose from transfers, agents, cold, small-blocks, key-scan
            transfers | 1                    | 1          | 2 to 100,000,000 accounts, not 1
            agents    | 1                    | 4294967297 | accounts, not 4294967297
            cold      | 18446744073709551615 | 2          | transactions, not 18446744073709551615
            """)
    void shouldRefuseWhatItCannotMake(String workload, String transactions, String accounts, String cause) {
        Cli run = Cli.run(
                "generate", "--workload", workload, "--txs", transactions, "--accounts", accounts, "--out", directory);

        assertThat(run.expect(2).err()).contains(cause);
        assertThat(directory).isEmptyDirectory();
    }

    private Cli generate(Object... more) {
        Stream<Object> usual = Stream.of(
                "generate",
                "--workload",
                "small-blocks",
                "--txs",
                30,
                "--seed",
                5,
                "--accounts",
                3,
                "--out",
                directory,
                "--json");
        return Cli.run(Stream.concat(usual, Stream.of(more)).toArray());
    }
}
