package dev.tosval.tool.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.fixture.SavedAs;
import dev.tosval.fixture.Vectors;
import dev.tosval.history.internal.io.Compression;
import dev.tosval.tool.Cli;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** No output may destroy an input, a store or another output, however it is spelled. */
class OutputsTest {
    @TempDir
    private Path directory;

    private Path history;

    @BeforeEach
    void writeHistory() throws IOException {
        history = Files.createDirectory(directory.resolve("history"));
        Files.copy(Vectors.GENESIS, history.resolve("genesis.json.gz"));
        Files.write(history.resolve("blocks.jsonl"), Chains.blocks(1, 2));
    }

    @Test
    void shouldKeepEveryOutputOutOfAStore() throws IOException {
        Path store = directory.resolve("store");
        assertThat(refusal("--state", store, "--dump-state", store.resolve("state.journal")))
                .contains("inside the store");
        assertThat(store).doesNotExist();
        replay("--state", store).expect(0);
        Path journal = store.resolve("state.journal");
        byte[] before = Files.readAllBytes(journal);
        Path link = Files.createSymbolicLink(directory.resolve("link"), store);
        Path dangling = Files.createSymbolicLink(directory.resolve("dangling"), store.resolve("new"));
        Path hardLink = Files.createLink(directory.resolve("hard"), journal);

        for (String option : List.of("--verdicts", "--record", "--dump-state", "--result")) {
            for (Path output : List.of(
                    journal,
                    link.resolve("state.journal"),
                    dangling,
                    store.resolve("a/b"),
                    history.resolve("../store/c"))) {
                assertThat(refusal(option, output)).contains("inside the store");
            }
            assertThat(refusal("--state", store, option, hardLink)).contains("a file of the store");
        }
        assertThat(refusal("--repro", store)).contains("inside the store");
        assertThat(refusal("--checkpoint-dir", link)).contains("inside the store");
        Cli.run("convert", Vectors.BLOCKS, journal, "--format", "tosb").expect(2);
        assertThat(journal).hasBinaryContent(before);
        replay(
                        "--state",
                        store,
                        "--result",
                        store.resolve("checkpoints/first.json"),
                        "--checkpoint-dir",
                        store.resolve("mine"))
                .expect(0);
    }

    @Test
    void shouldRefuseAnInputOrAnotherOutputUnderAnyName() throws IOException {
        Path blocks = history.resolve("blocks.jsonl");
        Path later = directory.resolve("later");
        Path linkToLater = Files.createSymbolicLink(directory.resolve("link"), later);
        Path first = Files.createFile(directory.resolve("first"));

        assertThat(refusal("--verdicts", Files.createLink(directory.resolve("hard"), blocks)))
                .contains("an input too");
        assertThat(refusal("--expect", first, "--record", first)).contains("an input too");
        assertThat(refusal("--repro", history)).contains("an input too");
        assertThat(refusal("--verdicts", later, "--record", linkToLater)).contains("two outputs");
        assertThat(refusal("--verdicts", first, "--record", Files.createLink(directory.resolve("second"), first)))
                .contains("two outputs");
        assertThat(refusal("--verdicts", "-", "--record", "/dev/stdout")).contains("two outputs");
        assertThat(refusal("--repro", later, "--dump-state", later.resolve("genesis.json")))
                .contains("two outputs");
        assertThat(refusal("--verdicts", "")).contains("empty");
        assertThat(Chains.replayTo(1, "--repro", history).expect(2).err()).contains("holds another history");
        assertThat(Files.readAllLines(blocks)).isEqualTo(Chains.blocks(1, 2));
        replay("--verdicts", "/dev/null", "--record", "/dev/null", "--dump-state", history.resolve("final.json"))
                .expect(0);
    }

    @Test
    void shouldRefuseTheFileThatStandardInputComesFrom() throws IOException, InterruptedException {
        Path blocks = history.resolve("blocks.jsonl");
        List<Object> arguments = List.of("replay", "--genesis", Vectors.GENESIS, "-", "--verdicts", blocks);

        try (Child child = Child.start(directory, arguments, process -> process.redirectInput(blocks.toFile()))) {
            assertThat(child.finish().expect(2).err()).contains("an input too, as standard input");
        }
        assertThat(Files.readAllLines(blocks)).isEqualTo(Chains.blocks(1, 2));
    }

    @Test
    void shouldAddToTheLogsThatTheStandardStreamsGoTo() throws IOException, InterruptedException {
        Path out = Files.writeString(directory.resolve("child.out"), "earlier\n");
        Path err = Files.writeString(directory.resolve("child.err"), "earlier\n");
        List<Object> arguments = List.of(
                "replay",
                history,
                "--mode=filter",
                "--kernel=scalar",
                "--verdicts=/dev/stdout",
                "--dump-state=/dev/fd/2");

        try (Child child = Child.start(
                directory,
                arguments,
                process -> process.redirectOutput(Redirect.appendTo(out.toFile()))
                        .redirectError(Redirect.appendTo(err.toFile())))) {
            Cli run = child.finish().expect(0);
            assertThat(run.out()).startsWith("earlier\n{\"topoheight\":1,").contains("}\nReplayed 2 blocks");
            assertThat(run.err()).startsWith("earlier\n{\"network_chain_id\"");
        }
    }

    @Test
    void shouldKeepThePermissionsOfAFileThatItReplaces() throws IOException {
        Set<PosixFilePermission> ownerOnly = PosixFilePermissions.fromString("rw-------");
        Path dump = Files.setPosixFilePermissions(Files.createFile(directory.resolve("dump.json")), ownerOnly);

        replay("--dump-state", dump).expect(0);

        assertThat(dump).isNotEmptyFile();
        assertThat(Files.getPosixFilePermissions(dump)).isEqualTo(ownerOnly);
    }

    @ParameterizedTest
    @EnumSource
    void shouldCompressAnOutputAsItsNameSaysUnlessItMustBeResumable(Compression compression) throws IOException {
        Path verdicts = directory.resolve("verdicts.jsonl" + compression.suffix());
        Path dump = directory.resolve("genesis.json" + compression.suffix());

        replay("--verdicts", verdicts, "--dump-state", dump).expect(0);

        for (Path file : List.of(verdicts, dump)) {
            assertThat(Files.readAllBytes(file)).startsWith(Arrays.copyOf(SavedAs.packed(compression, new byte[1]), 3));
        }
        assertThat(Vectors.parseLines(Vectors.text(verdicts))).isEqualTo(Chains.verdictsTo(2));
        assertThat(Vectors.parse(Vectors.text(dump))
                        .at("/global_state/block_height")
                        .asInt())
                .isEqualTo(2);
        assertThat(refusal("--state", directory.resolve("store"), "--record", verdicts))
                .contains("cannot be compressed", "cut and continue");
    }

    private Cli replay(Object... options) {
        return Chains.run(List.of(history), options);
    }

    private String refusal(Object... options) {
        return replay(options).expect(2).err();
    }
}
