package dev.tosval.tool.wallet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.tool.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyCommandTest {
    @TempDir
    Path directory;

    private Path file;
    private Cli created;
    private String secret;

    @BeforeEach
    void createKey() {
        file = directory.resolve("a.key");
        created = Cli.run("key", "new", file, "--json").expect(0);
        secret = HexFormat.of().formatHex(KeyFile.read(file).toBytes());
    }

    @Test
    void shouldKeepTheSecretInAFileOnlyItsOwnerCanRead() throws IOException {
        Cli shown = Cli.run("key", "show", file).expect(0);

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        assertThat(shown.out()).contains(created.json().get("testnet_address").asText());
        assertThat(created.out() + created.err() + shown.out() + shown.err()).doesNotContain(secret);
        assertThat(Cli.run("key", "show", file, "--hex").out().strip())
                .isEqualTo(created.json().get("public_key").asText());
    }

    @Test
    void shouldMakeAnotherKeyEachTime() {
        Cli other = Cli.run("key", "new", "--out", directory.resolve("b.key"), "--json")
                .expect(0);

        assertThat(other.json().get("public_key")).isNotEqualTo(created.json().get("public_key"));
    }

    @Test
    void shouldNeitherOverwriteAFileNorFollowALink() throws IOException {
        Path link = Files.createSymbolicLink(directory.resolve("link"), directory.resolve("elsewhere"));

        assertThat(Cli.run("key", "new", file).expect(2).err()).contains("already exists");
        Cli.run("key", "new", link).expect(2);

        assertThat(file).content().contains(secret);
        assertThat(directory.resolve("elsewhere")).doesNotExist();
    }

    @Test
    void shouldRefuseADamagedOrNewerFileWithoutQuotingIt() throws IOException {
        String good = Files.readString(file);
        Map<String, String> causes = Map.of(
                good.replace("\"version\":1", "\"version\":2"),
                "has version 2, and this release reads 1",
                good.replace("\"" + secret, secret),
                "not a key file",
                good.replace(secret, secret + "z"),
                "damaged",
                good.replace(secret, "01".repeat(32)),
                "do not belong together",
                "",
                "not a key file");
        for (Map.Entry<String, String> cause : causes.entrySet()) {
            Files.writeString(file, cause.getKey());
            assertThat(Cli.run("key", "show", file).expect(2).err())
                    .contains(cause.getValue())
                    .doesNotContain(secret.substring(0, 12));
        }
    }

    @Test
    void shouldWarnWhenOthersCanReadTheKeyThatSigns() throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));

        assertThat(Cli.run("tx", "burn", "--amount", 1, "--nonce", 0, "--key", file)
                        .expect(0)
                        .err())
                .contains("chmod 600");
    }
}
