package dev.tosval.tool.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.tool.Cli;
import dev.tosval.tool.bench.ThreadTimes.Used;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the command counts. How fast anything is, no test says. */
class BenchCommandTest {
    @TempDir
    Path directory;

    @Test
    void shouldReportEachThreadCountAndRateAndLeaveNothingBehind() {
        String command = "bench --workload transfers --txs 600 --threads 1,3 --rates 5000 --kernel scalar --json";

        var report = run(command).expect(0).json();

        assertThat(report.get("throughput"))
                .extracting(row -> row.get("threads").asInt())
                .containsExactly(1, 3);
        assertThat(report.get("throughput")).allSatisfy(row -> {
            assertThat(row.get("transactions").asInt()).isEqualTo(600);
            assertThat(row.get("verifications_per_tx").asDouble()).isEqualTo(1);
        });
        assertThat(report.get("ceiling").get("thread_ns_per_tx").fieldNames())
                .toIterable()
                .contains("read", "verify", "apply", "lane", "hash", "commit");
        assertThat(report.get("latency")).singleElement().satisfies(row -> {
            assertThat(row.get("achieved_tx_per_second").asInt()).isBetween(0, 5000);
            // One for every block after the sixth of the history that warms up.
            assertThat(row.get("samples").asInt()).isEqualTo(500 / PacedLoad.BLOCK_SIZE);
        });
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void shouldTakeTheCeilingFromTheBusiestThreadThatCannotBeMultiplied() {
        ThreadTimes before = new ThreadTimes(Map.of(1L, new Used("verify", 500), 3L, new Used("apply", 900)));
        ThreadTimes after = new ThreadTimes(Map.of(
                1L, new Used("verify", 20_500),
                2L, new Used("commit", 2_500),
                3L, new Used("apply", 2_900),
                4L, new Used("lane", 1_000),
                5L, new Used("lane", 2_000)));

        Ceiling ceiling = Ceiling.of(after.since(before), 10);

        assertThat(ceiling.limit()).isEqualTo("commit");
        assertThat(ceiling.perSecond()).isEqualTo(4_000_000);
        assertThat(ceiling.cores()).isEqualTo(11);
        assertThat(ceiling.criticalPathNanos()).isEqualTo(400);
    }

    @Test
    void shouldHandTheNumberOfAccountsToTheGenerator() {
        assertThat(run("bench --workload key-scan --accounts 1001").expect(2).err())
                .contains("1,000", "not 1001");
        assertThat(directory).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({
        "--workload nope,nope",
        "--threads 0,--threads",
        "--txs 5,--txs",
        "--rates 0,--rates",
        "--accounts 0,--accounts"
    })
    void shouldRefuseBadOptionsBeforeSigningAnything(String options, String named) {
        Cli run = run("bench " + options).expect(2);

        assertThat(run.err()).contains(named);
        assertThat(run.out()).isEmpty();
    }

    private Cli run(String command) {
        return Cli.run(Stream.concat(Stream.of(command.split(" ")), Stream.of("--dir", directory))
                .toArray());
    }
}
