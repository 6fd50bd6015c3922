package dev.tosval.tool;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class MainTest {
    @Test
    void shouldListEveryCommandWhenAskedForHelp() {
        assertThat(Cli.run("--help").expect(0).out()).contains("replay", "conformance", "convert", "serve");
    }

    @Test
    void shouldGiveThePomsVersionWhenAskedOfAnyCommand() throws IOException {
        String version = Cli.run("convert", "--version", "--json")
                .expect(0)
                .json()
                .get("version")
                .asText();

        assertThat(Files.readString(Path.of("pom.xml"))).contains("<version>" + version + "</version>");
    }

    @Test
    void shouldPrintOneJsonErrorWhenUsageIsBad() {
        Cli run = Cli.run("convert", "a", "b", "--no-such\u001b[2J", "--json").expect(2);

        assertThat(run.json().get("exit_code").asInt()).isEqualTo(2);
        assertThat(run.json().get("error").asText()).contains("--no-such");
        assertThat(run.out() + run.err()).doesNotContain("\u001b");
    }

    @Test
    void shouldRefuseAnArgumentThatTheLocaleCouldNotDecode() {
        assertThat(Cli.run("convert", "caf\ufffd\ufffd", "-").expect(2).err()).contains("argument 2", "LC_ALL");
    }

    @Test
    void shouldExitWithTwoWhenNoCommandIsNamed() {
        assertThat(Cli.run().expect(2).err()).contains("replay");
        assertThat(Cli.run("replya").expect(2).err()).contains("Did you mean");
    }
}
