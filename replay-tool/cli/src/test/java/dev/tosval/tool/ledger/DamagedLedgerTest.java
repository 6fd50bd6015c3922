package dev.tosval.tool.ledger;

import static dev.tosval.tool.ledger.LedgerDump.ascii;
import static dev.tosval.tool.ledger.LedgerDump.u64;
import static dev.tosval.tool.ledger.VerifyCommandTest.EXAMPLE;
import static dev.tosval.tool.ledger.VerifyCommandTest.verify;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.ledger.database.Column;
import dev.tosval.tool.Cli;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class DamagedLedgerTest {
    @TempDir
    Path directory;

    @Test
    void shouldChangeNoFileAndWarnOfARunningNode() throws IOException {
        Path ledger = new LedgerDump("agrees").writeIn(directory);
        List<String> before = files(ledger);

        assertThat(verify(directory).expect(0).err()).doesNotContain("running");
        assertThat(files(ledger)).isEqualTo(before);
        try (FileChannel file = FileChannel.open(ledger.resolve("LOCK"), StandardOpenOption.WRITE);
                FileLock _ = file.lock()) {
            assertThat(verify(ledger, "--to", 1).expect(0).err()).contains("a node seems to be running");
        }
    }

    @Test
    void shouldRefuseWhatIsNotOneLedger() throws IOException {
        assertThat(refusal(directory)).contains("is not a ledger");
        assertThat(refusal(directory.resolve("none"))).contains("no such directory");
        for (String network : List.of("dev", "mainnet")) {
            Files.writeString(Files.createDirectory(directory.resolve(network)).resolve("CURRENT"), "notes");
        }
        assertThat(refusal(directory)).contains("holds several networks");
        assertThat(refusal(directory.resolve("dev"))).contains("cannot be opened");
    }

    @Test
    void shouldNameAMissingOrUndecodableRow() {
        LedgerDump whole = new LedgerDump("agrees");
        Map<Column, String> missing = Map.of(
                Column.COMMON, ascii("TOPO"),
                Column.BLOCKS, whole.blockAt(50),
                Column.TRANSACTIONS, whole.executedAt(9).getFirst(),
                Column.ACCOUNT_BY_ID, u64(5));
        missing.forEach((column, key) -> {
            LedgerDump dump = new LedgerDump("agrees");
            dump.rows(column).remove(key);
            assertThat(refusal(dump.writeIn(directory))).contains("column " + column + ", key " + key, "missing");
        });
        for (Column column : List.of(Column.TRANSACTIONS, Column.VERSIONED_NONCES, Column.AGENT_SESSION_KEYS)) {
            LedgerDump dump = new LedgerDump("agrees");
            String key = dump.rows(column).lastKey();
            dump.rows(column).compute(key, (_, value) -> value.substring(0, value.length() - 2));
            assertThat(refusal(dump.writeIn(directory))).contains("column " + column + ", key " + key, "not decode");
        }
    }

    @Test
    void shouldReportADifferenceThatComesBeforeTheDamage() {
        LedgerDump dump = new LedgerDump("agrees");
        dump.addToBalance(dump.keyAt(Column.VERSIONED_BALANCES, 8), 1);
        dump.rows(Column.TRANSACTIONS).remove(dump.executedAt(9).getFirst());

        assertThat(verify(dump.writeIn(directory))
                        .expect(1)
                        .json()
                        .at("/differences/0/topoheight")
                        .asInt())
                .isEqualTo(8);
    }

    @Test
    void shouldNameTheColumnOfADamagedTableFile() throws IOException {
        for (File file : EXAMPLE.resolve("dev").toFile().listFiles()) {
            Files.copy(file.toPath(), directory.resolve(file.getName()));
        }
        Path transactions = largest(directory, ".sst");
        byte[] whole = Files.readAllBytes(transactions);

        Files.write(transactions, flipped(whole));
        assertThat(refusal(directory)).contains("column transactions, key ", "checksum mismatch");
        Files.write(transactions, Arrays.copyOf(whole, whole.length / 2));
        assertThat(refusal(directory))
                .contains("column transactions", transactions.getFileName().toString());
    }

    @Test
    void shouldNotTakeADamagedLogForAShorterOne() throws IOException {
        Path ledger = new LedgerDump("agrees").writeIn(directory);
        Path log = largest(ledger, ".log");
        Files.write(log, flipped(Files.readAllBytes(log)));

        assertThat(refusal(ledger)).contains("cannot be opened", "checksum mismatch");
    }

    private static String refusal(Path ledger) {
        Cli run = verify(ledger).expect(2);
        assertThat(run.err()).doesNotContain("Exception", "\tat ");
        return run.err();
    }

    private static byte[] flipped(byte[] bytes) {
        byte[] copy = bytes.clone();
        copy[copy.length / 2] ^= 1;
        return copy;
    }

    private static Path largest(Path ledger, String suffix) {
        return Stream.of(ledger.toFile().listFiles((_, name) -> name.endsWith(suffix)))
                .max(Comparator.comparingLong(File::length))
                .orElseThrow()
                .toPath();
    }

    private static List<String> files(Path ledger) {
        return Stream.of(ledger.toFile().listFiles())
                .map(file -> file.getName() + " " + file.length() + " " + file.lastModified())
                .sorted()
                .toList();
    }
}
