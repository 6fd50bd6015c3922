package dev.tosval.tool.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.store.StateStore;
import dev.tosval.fixture.SavedAs;
import dev.tosval.fixture.Vectors;
import dev.tosval.history.History;
import dev.tosval.history.Replay;
import dev.tosval.offheap.ChronicleStore;
import dev.tosval.pipeline.KernelChoice;
import dev.tosval.pipeline.Validator;
import dev.tosval.tool.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeTest {
    @TempDir
    private Path directory;

    private Path store() {
        return directory.resolve("store");
    }

    private Path verdicts() {
        return directory.resolve("verdicts.jsonl");
    }

    private Path record() {
        return directory.resolve("record.jsonl");
    }

    private Cli resumeTo(long topoheight) {
        return Chains.replayTo(topoheight, "--state", store(), "--verdicts", verdicts(), "--record", record());
    }

    @Test
    void shouldCutFilesBackToTheTipAndContinueThem() throws IOException {
        String root = Chains.rootOf(Chains.replayTo(12, "--verdicts", verdicts(), "--record", record()));
        String allVerdicts = Files.readString(verdicts());
        String allRecord = Files.readString(record());
        resumeTo(9).expect(0); // the last three blocks have no verdict line

        Files.writeString(verdicts(), allVerdicts.substring(0, allVerdicts.length() - 30));
        Files.writeString(record(), allRecord + "\0".repeat(5000) + "ent\":\"00\"}\n");
        JsonNode resumed = resumeTo(12).expect(0).json();

        assertThat(resumed.get("blocks").asInt()).isEqualTo(3);
        assertThat(resumed.get("state_root").asText()).isEqualTo(root);
        assertThat(verdicts()).hasContent(allVerdicts);
        assertThat(record()).hasContent(allRecord);
    }

    @Test
    void shouldCheckWhatAStoreStillRemembersAndSayWhatItDoesNot() throws IOException, InterruptedException {
        Path expected = directory.resolve("expected");
        Chains.replayTo(12, "--record", expected, "--checkpoint-every=3", "--checkpoint-dir", directory)
                .expect(0);
        Chains.replayTo(10, "--verdicts", verdicts()).expect(0);
        Chains.replayTo(6, "--record", record()).expect(0);
        try (StateStore store = ChronicleStore.open(store());
                Replay replay = History.in(Vectors.CHAIN).to(10).open(store);
                Validator validator = Validator.builder(store)
                        .mode(BlockMode.FILTER)
                        .kernel(KernelChoice.SCALAR)
                        .blockLogLimit(2)
                        .open()) {
            replay.into(validator);
        }

        assertThat(resumeTo(12).expect(2).err()).contains(record() + ": is behind the store");
        assertThat(Chains.replayTo(12, "--state", store(), "--from", directory.resolve("checkpoint-000000000003.tosc"))
                        .expect(2)
                        .err())
                .contains("no longer remembers");
        assertThat(Chains.replayTo(12, "--state", store(), "--verdicts", verdicts(), "--expect", expected)
                        .expect(0)
                        .err())
                .contains("up to topoheight 8 are passed over unchecked", "continued unchecked");
        assertThat(Vectors.parseLines(Files.readString(verdicts()))).isEqualTo(Chains.verdictsTo(12));
    }

    @Test
    void shouldRefuseAndKeepAFileThatIsBehindOrUnrelated() throws IOException {
        resumeTo(8).expect(0);
        List<String> lines = Files.readAllLines(verdicts());
        List<String> commitments = Files.readAllLines(record());
        String otherHash = "f".repeat(64);

        requireRefusal(verdicts(), lines.subList(0, lines.size() - 1), "ends inside topoheight 6");
        requireRefusal(verdicts(), lines.subList(0, 3), "ends at topoheight 1");
        requireRefusal(
                verdicts(),
                List.of(lines.getLast().replaceFirst("[0-9a-f]{64}", otherHash)),
                "not written with this store");
        requireRefusal(verdicts(), List.of("my notes"), "is not a verdict file");
        requireRefusal(verdicts(), commitments, "is not a verdict file");
        Files.write(verdicts(), lines);
        requireRefusal(record(), commitments.subList(0, 7), "is behind the store");
        requireRefusal(
                record(),
                List.of(commitments.getLast().replaceFirst("[0-9a-f]{64}", otherHash)),
                "not written with this store");

        Files.delete(record());
        assertThat(resumeTo(9).expect(0).err()).contains("will hold only the blocks after topoheight 8");
        assertThat(Files.readAllLines(record())).hasSize(1);
    }

    private void requireRefusal(Path file, List<String> lines, String cause) throws IOException {
        Files.write(file, lines);

        assertThat(resumeTo(11).expect(2).err()).contains(file.toString(), cause);
        assertThat(Files.readAllLines(file)).isEqualTo(lines);
    }

    @Test
    void shouldNameTheFirstBlockOnWhichTheHistoryDisagrees() {
        List<String> applied = Chains.blocks(1, 10);
        applied.remove(7);
        Chains.replayBlocks(applied, "--state", store()).expect(0);
        List<String> changed = new ArrayList<>(applied);
        changed.set(2, changed.get(2).replaceFirst("\"timestamp\":\\d+", "\"timestamp\":5"));

        requireDisagreement(changed, "line 3", "a different block at topoheight 3");
        requireDisagreement(Chains.blocks(1, 11), "line 8", "no block at topoheight 8");
        requireDisagreement(
                concat(Chains.blocks(1, 2), Chains.blocks(5, 7)), "line 3", "topoheight 3, which the history lacks");
        requireDisagreement(
                concat(Chains.blocks(1, 7), Chains.blocks(11, 11)), "line 8", "topoheight 9, which the history lacks");
        assertThat(Chains.replayBlocks(Chains.blocks(11, 11), "--state", store())
                        .expect(0)
                        .json()
                        .get("blocks")
                        .asInt())
                .isEqualTo(1);
        assertThat(Chains.replayBlocks(Chains.blocks(9, 12), "--state", store())
                        .expect(0)
                        .json()
                        .get("blocks")
                        .asInt())
                .isEqualTo(1);
    }

    private void requireDisagreement(List<String> history, String place, String cause) {
        assertThat(Chains.replayBlocks(history, "--state", store()).expect(2).err())
                .contains(place, cause);
    }

    private static List<String> concat(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    @Test
    void shouldKnowAGenesisByItsStateAndNotByItsBytes() throws IOException {
        String text = Vectors.text(Vectors.GENESIS);
        String padding = " ".repeat(5 << 20); // large enough for the store to remember the file
        Path genesis = Files.writeString(directory.resolve("genesis.json"), text + padding);
        List<Object> history = List.of("--genesis", genesis, Vectors.BLOCKS, "--to", 2, "--state", store());
        Chains.run(history).expect(0);
        Chains.run(history).expect(0);

        Files.writeString(genesis, text.replaceFirst("\"flags\": ?0", "\"flags\":1") + padding);
        assertThat(Chains.run(history).expect(2).err()).contains("a different genesis");
        Files.write(genesis, SavedAs.UTF16_LE_BOM.encode(text));
        Chains.run(history).expect(0);
        assertThat(Chains.run(history, "--extensions", "escrow").expect(2).err())
                .contains("leave out --extensions");
    }

    @Test
    void shouldLeaveAStoreEmptyWhenItsGenesisIsInvalid() throws IOException {
        Path cut = Files.writeString(
                directory.resolve("cut.json"), Vectors.text(Vectors.GENESIS).substring(0, 3000));
        Chains.run(List.of("--genesis", cut, Vectors.BLOCKS, "--state", store()))
                .expect(2);

        assertThat(Chains.rootOf(resumeTo(1))).isEqualTo(Chains.rootOf(Chains.replayTo(1)));
    }

    @Test
    void shouldKeepTheStoreBehindVerdictsThatCannotBeWritten() throws IOException {
        Path full = Path.of("/dev/full");
        assumeTrue(Files.isWritable(full));

        assertThat(Chains.replayTo(5, "--state", store(), "--verdicts", full)
                        .expect(3)
                        .err())
                .contains("cannot write /dev/full");

        assertThat(resumeTo(5).expect(0).json().get("blocks").asInt()).isEqualTo(5);
    }

    @Test
    void shouldRefuseToDumpAStateThatTheStoreHasPassed() {
        resumeTo(3).expect(0);

        assertThat(resumeTo(2).expect(0).err()).contains("nothing to apply");
        Chains.replayTo(2, "--state", store(), "--dump-state", directory.resolve("dump"))
                .expect(2);
    }

    /** The fixture is what the first release left after {@code --to 28}. Never make it anew. */
    @Test
    void shouldResumeAndRollBackTheStoreOfTheFirstRelease() throws IOException {
        try (ZipInputStream zip =
                new ZipInputStream(Files.newInputStream(Path.of("../src/test/resources/replay-v1.zip")))) {
            Files.createDirectory(store());
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Files.write(directory.resolve(entry.getName()), zip.readAllBytes(), StandardOpenOption.CREATE_NEW);
            }
        }

        JsonNode resumed = resumeTo(32).expect(0).json();

        assertThat(resumed.get("blocks").asInt()).isEqualTo(4);
        assertThat(resumed.get("state_root").asText())
                .isEqualTo(Chains.rootOf(Chains.replayTo(32, "--expect", record())));
        assertThat(Vectors.parseLines(Files.readString(verdicts()))).isEqualTo(Chains.verdictsTo(32));
        Cli.run("state", "rollback", 12, store()).expect(0);
        Cli.run("state", "diff", store(), Chains.CHECKPOINT).expect(0);
    }
}
