package dev.tosval.tool.wallet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.server.wallet.KeyFile;
import dev.tosval.tool.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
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
        String publicKey = created.json().get("public_key").asText();
        Map<String, String> causes = Map.ofEntries(
                Map.entry(good.replace("\"version\":1", "\"version\":2"), "has version 2, and this release reads 1"),
                Map.entry(good.replace("\"version\":1", "\"version\":\"1\""), "\"version\" is not a whole number"),
                Map.entry(good.replace("\"version\":1,", ""), "it has no \"version\""),
                Map.entry(good.replace("tosval-key", "other"), "its \"format\" is not"),
                Map.entry(good.replace("\"" + secret, secret), "it is not JSON at line 1"),
                Map.entry(good.substring(0, good.length() - 9), "it is cut short"),
                Map.entry(good.replace("private_key", "secret"), "it has no \"private_key\""),
                Map.entry(good.replace(secret, secret + "z"), "\"private_key\" has a character that is not"),
                Map.entry(good.replace(secret, secret + "0"), "\"private_key\" has 65 hex digits"),
                Map.entry(good.replace(secret, "00".repeat(32)), "\"private_key\" is zero"),
                Map.entry(good.replace(publicKey, "ab"), "\"public_key\" has 2 hex digits"),
                Map.entry(good.replace(secret, "01".repeat(32)), "do not belong together"),
                Map.entry("{" + " ".repeat(5000) + good.substring(1), "longer than 4096 bytes"),
                Map.entry("[" + good + "]", "not a JSON object"),
                Map.entry(secret + "\n", "tosval key import"),
                Map.entry("", "it is empty"));
        for (Map.Entry<String, String> cause : causes.entrySet()) {
            Files.writeString(file, cause.getKey());
            assertThat(Cli.run("key", "show", file).expect(2).err())
                    .contains(cause.getValue())
                    .doesNotContain(secret.substring(0, 12));
        }
    }

    @Test
    void shouldImportAWalletsKeyFromAFileOrStandardInput() throws IOException {
        Path hex = Files.writeString(directory.resolve("hex"), "0x" + secret.toUpperCase(Locale.ROOT) + "\r\n");
        byte[] typed = (secret + "\n").getBytes(StandardCharsets.US_ASCII);
        for (Cli imported : List.of(
                Cli.run("key", "import", hex, directory.resolve("b.key"), "--json"),
                Cli.run("key", "import", hex, "--out", directory.resolve("c.key"), "--json"),
                Cli.runWithInput(typed, "key", "import", directory.resolve("d.key"), "--json"))) {
            assertThat(imported.expect(0).out() + imported.err()).doesNotContain(secret);
            assertThat(Path.of(imported.json().get("file").asText())).hasSameTextualContentAs(file);
        }
        Path refused = directory.resolve("e.key");
        assertThat(Cli.run("key", "import", secret, refused).expect(2).err())
                .contains("standard input")
                .doesNotContain(secret);
        assertThat(Cli.runWithInput(Arrays.copyOf(typed, 63), "key", "import", refused)
                        .expect(2)
                        .err())
                .contains("standard input", "63 hex digits");
        assertThat(refused).doesNotExist();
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
