package dev.tosval.tool.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.fixture.Vectors;
import dev.tosval.tool.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class SignalTest {
    @Test
    void shouldStopAtABlockBoundaryWhileWaitingForInput(@TempDir Path directory)
            throws IOException, InterruptedException {
        Path store = directory.resolve("store");
        Path verdicts = directory.resolve("verdicts");
        List<Object> arguments = List.of(
                "replay",
                "--genesis",
                Vectors.GENESIS,
                "-",
                "--mode",
                "filter",
                "--json",
                "--state",
                store,
                "--verdicts",
                verdicts);
        try (Child child = Child.start(directory, arguments)) {
            String input = Chains.blocks(1, 1).getFirst() + "\n{\"topoheight\":2,";
            child.process().getOutputStream().write(input.getBytes(StandardCharsets.UTF_8));
            child.process().getOutputStream().flush();
            child.await(() -> verdicts.toFile().length() > 0);
            assertThat(Chains.replayTo(2, "--state", store).expect(3).err()).contains("in use by another process");

            child.process().toHandle().destroy(); // SIGTERM, leaving its input open

            Cli stopped = child.finish().expect(143);
            assertThat(stopped.json().get("outcome").asText()).isEqualTo("interrupted");
            assertThat(stopped.json().get("topoheight").asInt()).isEqualTo(1);
        }
        Cli resumed =
                Chains.replayTo(3, "--state", store, "--verdicts", verdicts).expect(0);
        assertThat(resumed.err()).doesNotContain("rebuilt");
        assertThat(Vectors.parseLines(Files.readString(verdicts))).isEqualTo(Chains.verdictsTo(3));
    }
}
