package dev.tosval.tool.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.tool.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PolicyCommandTest {
    private static final Path POLICIES = Path.of("../..", "examples", "trading-bot", "policies");
    private static final Path BOT = POLICIES.resolve("bot.json");

    @Test
    void shouldPrintTheHashOfTheCanonicalTextHoweverThePolicyArrives() throws IOException {
        byte[] canonical =
                Cli.run("policy", "hash", BOT, "--canonical").expect(0).out().getBytes(StandardCharsets.UTF_8);
        String hash = Blake3.of(canonical, 0, canonical.length).toString();
        byte[] fromWindows = Files.readString(BOT).replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16);

        assertThat(Cli.run("policy", "hash", BOT).expect(0).out().strip()).isEqualTo(hash);
        assertThat(Cli.runWithInput(fromWindows, "policy", "hash", "-", "--json")
                        .json()
                        .get("hash")
                        .asText())
                .isEqualTo(hash);
    }

    @Test
    void shouldSayInWordsWhatAPolicyAllows() {
        assertThat(Cli.run("policy", "check", POLICIES).expect(0).out())
                .contains("session key 1 may use 500 TOS in 100 topoheights", "session key 1 may spend only TOS")
                .contains("a breach or an anomaly pauses the controller and the session keys for 1,000 topoheights");
    }

    @Test
    void shouldNameTheFileTheLineAndTheFieldWhenOneIsMisspelt(@TempDir Path directory) throws IOException {
        Path file = Files.writeString(
                directory.resolve("p.json"), Files.readString(BOT).replace("allowed_assets", "alowed_assets"));

        assertThat(Cli.run("policy", "check", directory).expect(2).err())
                .contains(file + ": line 9: session_keys[0].alowed_assets is not a known field");
    }

    @Test
    void shouldRefuseADirectoryWithNoPolicy(@TempDir Path directory) {
        assertThat(Cli.run("policy", "check", directory).expect(2).err()).contains("has no policy");
        assertThat(Cli.run("policy", "hash", directory).expect(2).err()).contains("is a directory");
    }
}
