package dev.tosval.tool.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.fixture.Client;
import dev.tosval.fixture.Vectors;
import dev.tosval.tool.Cli;
import dev.tosval.tool.Main;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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

    /** Runs a real process, which must say nothing but its address and that it stopped: no recovery, and no token. */
    private void serve(List<Object> options, Consumer<Client> use) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@../src/dist/conf/jvm.options",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of("serve", "--port", "0", "--kernel", "scalar", "--json"));
        options.forEach(option -> command.add(option.toString()));
        Path err = directory.resolve("err");
        Process process =
                new ProcessBuilder(command).redirectError(err.toFile()).start();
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
