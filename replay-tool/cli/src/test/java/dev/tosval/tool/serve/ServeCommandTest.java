package dev.tosval.tool.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.fixture.Client;
import dev.tosval.fixture.Vectors;
import dev.tosval.server.wallet.KeyFile;
import dev.tosval.tool.Cli;
import dev.tosval.tool.Main;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class ServeCommandTest {
    @TempDir
    Path directory;

    @Test
    void shouldStopCleanlyOnSigtermAndServeTheSameStateAgain() throws Exception {
        Path state = directory.resolve("state");
        Path token = Files.writeString(directory.resolve("token"), "s3cret\n");
        JsonNode block = Vectors.parseLines(Vectors.text(Vectors.BLOCKS)).getFirst();
        long topoheight = block.get("topoheight").asLong();
        List<String> txs = block.get("txs").valueStream().map(JsonNode::asText).toList();

        serve(
                List.of("--state", state, "--genesis", Vectors.GENESIS, "--token-file", token, "--mode", "filter"),
                client -> {
                    JsonNode applied = client.withToken("s3cret").result("tosval_apply_block", topoheight, txs);
                    assertThat(applied.get("accepted").asInt()).isPositive();
                });
        serve(List.of("--state", state), client -> {
            assertThat(client.result("get_topoheight").asLong()).isEqualTo(topoheight);
            assertThat(client.withToken("s3cret").error("tosval_rollback", 1)).startsWith("-32601 ");
        });
    }

    @Test
    void shouldStopADevnetWhoseLogNobodyReads() throws Exception {
        Process process = process("devnet", List.of()).start();
        try {
            JsonNode started = Vectors.parse(process.inputReader().readLine());
            assertThat(started.get("accounts")).hasSize(10);
            Path keyFile = Path.of(started.at("/accounts/0/key_file").asText());
            PrivateKey key = KeyFile.read(keyFile);
            byte[] refused = new TransactionBuilder(0, key.publicKey(), Payload.burn(Bytes32.ZERO, 1)).sign(key);
            String batch = Collections.nCopies(20, Client.request(1, "submit_transaction", refused))
                    .toString();
            Client client = new Client(started.get("port").asInt(), null);
            for (int i = 0; i < 20; i++) { // more lines than a pipe holds
                assertThat(client.send("/json_rpc", batch).body()).contains("Invalid chain ID");
            }
            process.toHandle().destroy();
            assertThat(process.waitFor()).isZero();
            assertThat(keyFile).doesNotExist();
        } finally {
            process.destroyForcibly();
        }
    }

    @Test
    void shouldSayWhatIsWrongWithItsArguments() throws IOException {
        Path empty = Files.writeString(directory.resolve("token"), " \n");
        assertThat(run().expect(2).err()).contains("--state");
        assertThat(run("--state", directory.resolve("none")).expect(2).err()).contains("no such store");
        assertThat(run("--port", 70_000).expect(2).err()).contains("--port");
        assertThat(run("--token-file", empty).expect(2).err()).contains(empty + ": a token is one line");
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"))) {
            assertThat(run("--genesis", Vectors.GENESIS, "--port", taken.getLocalPort())
                            .expect(3)
                            .err())
                    .contains("cannot listen on 127.0.0.1 port " + taken.getLocalPort());
        }
    }

    private static Cli run(Object... options) {
        return Cli.run(Stream.concat(Stream.of("serve", "--kernel", "scalar"), Stream.of(options))
                .toArray());
    }

    private static ProcessBuilder process(String name, List<Object> options) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@../src/dist/conf/jvm.options",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(name, "--port", "0", "--kernel", "scalar", "--json"));
        options.forEach(option -> command.add(option.toString()));
        return new ProcessBuilder(command);
    }

    /** Runs a real process, which must say nothing but its address and that it stopped: no recovery, and no token. */
    private void serve(List<Object> options, Consumer<Client> use) throws IOException, InterruptedException {
        Path err = directory.resolve("err");
        Process process = process("serve", options).redirectError(err.toFile()).start();
        try {
            String announcement = process.inputReader().readLine();
            assertThat(announcement).as(Files.readString(err)).isNotNull();
            use.accept(new Client(Vectors.parse(announcement).get("port").asInt(), null));
            process.toHandle().destroy();
            assertThat(process.waitFor()).as(Files.readString(err)).isZero();
            assertThat(process.inputReader().readLine()).isNull();
            assertThat(Files.readAllLines(err))
                    .filteredOn(line -> !line.startsWith("Picked up"))
                    .containsExactly("tosval: stopped");
        } finally {
            process.destroyForcibly();
        }
    }
}
