package dev.tosval.tool.convert;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.fixture.Vectors;
import dev.tosval.tool.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertCommandTest {
    @TempDir
    Path directory;

    @Test
    void shouldLoseNothingWhenConvertingThereAndBack() throws IOException {
        Path binary = directory.resolve("new/blocks.tosb.gz");
        Path back = directory.resolve("back.jsonl");
        Path again = directory.resolve("again.tosb.gz");

        Cli first = Cli.run("convert", Vectors.BLOCKS, binary, "--json").expect(0);
        Cli.runWithInput(Files.readAllBytes(binary), "convert", "-", back).expect(0);
        Cli.run("convert", back, again).expect(0);

        assertThat(first.json().get("transactions").asInt()).isEqualTo(3000);
        assertThat(again).hasSameBinaryContentAs(binary);
        assertThat(Cli.run("convert", Vectors.BLOCKS, "-").expect(0).out()).isEqualTo(Files.readString(back));
    }

    @Test
    void shouldKeepTheOldOutputWhenTheInputIsCut() throws IOException {
        Path out = Files.writeString(directory.resolve("out.tosb"), "old");
        byte[] cut = Arrays.copyOf(Files.readAllBytes(Vectors.BLOCKS), 100_000);

        Cli run = Cli.runWithInput(cut, "convert", "-", out, "--json").expect(2);

        assertThat(run.json().get("cause").asText()).contains("cut short");
        assertThat(out).hasContent("old");
        assertThat(directory.toFile().list()).containsExactly("out.tosb");
    }

    @Test
    void shouldRefuseWhenTheOutputIsTheInputOrOfNoKnownKind() throws IOException {
        Path in = Files.copy(Vectors.BLOCKS, directory.resolve("blocks.jsonl"));
        Path link = Files.createSymbolicLink(directory.resolve("link.tosb"), in);

        Cli.run("convert", in, link).expect(2);
        Cli.run("convert", in, directory.resolve("out.txt")).expect(2);
        Cli.run("convert", in, "-", "--json").expect(2).json();
        Cli.run("convert", directory.resolve("missing"), link).expect(2);

        assertThat(in).hasSameBinaryContentAs(Vectors.BLOCKS);
    }
}
