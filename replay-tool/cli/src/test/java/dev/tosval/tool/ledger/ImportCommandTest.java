package dev.tosval.tool.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.block.Block;
import dev.tosval.core.builder.Payload;
import dev.tosval.fixture.NodeTransaction;
import dev.tosval.ledger.copy.ImportFile;
import dev.tosval.ledger.rpc.Endpoint;
import dev.tosval.tool.Cli;
import java.io.IOException;
import java.net.ProxySelector;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ImportCommandTest {
    private static final int BLOCKS = 45;

    @TempDir
    Path directory;

    private final MockNode node = new MockNode();
    private final List<String> lines = new ArrayList<>();

    ImportCommandTest() throws IOException {
        for (int topoheight = 1; topoheight <= BLOCKS; topoheight++) {
            int count = topoheight == 2 ? 25 : topoheight % 20 == 3 ? 1 : 0;
            List<NodeTransaction> transactions = LongStream.range(100L * topoheight, 100L * topoheight + count)
                    .mapToObj(NodeTransaction::burn)
                    .toList();
            add(transactions, transactions);
        }
    }

    @AfterEach
    void stopNode() {
        node.close();
    }

    @Test
    void shouldWriteEachBlockWithItsMinerAndFetchInBatches() throws IOException {
        JsonNode result = run(1, BLOCKS).expect(0).json();

        assertThat(file()).hasContent(firstLines(BLOCKS));
        assertThat(result.get("blocks").asInt()).isEqualTo(BLOCKS);
        assertThat(result.get("transactions").asInt()).isEqualTo(28);
        assertThat(result.get("complete").asBoolean()).isTrue();
        assertThat(node.requests)
                .filteredOn(request -> request.contains("get_block_at"))
                .hasSize(3);
    }

    @Test
    void shouldWriteTheGenesisFromBlockOneAndNeverOverTheUsers() throws IOException {
        Path genesis = directory.resolve("genesis.json");
        assertThat(run(2, 3).expect(0).err()).contains("genesis.json was not written", "the state after block 1");
        Files.delete(file());

        run(1, 1).expect(0);

        JsonNode developer =
                Cli.run("state", "export", genesis).expect(0).json().at("/accounts/0");
        assertThat(developer.get("address").asText()).isEqualTo(Block.DEVELOPER.toString());
        assertThat(developer.get("balance").asLong()).isEqualTo(97_486_707);
        Files.writeString(genesis, "mine");
        run(1, 2).expect(0);
        assertThat(genesis).hasContent("mine");
    }

    @Test
    void shouldGoOnWithAFileThatHasNoDeveloperRewards() throws IOException {
        String released = firstLines(3).replace(",\"developer_reward\":10", "");
        Files.writeString(file(), released);

        assertThat(run(1, 4).expect(0).err()).contains("up to 3 without developer_reward");
        assertThat(file()).hasContent(released + lines.get(3));
    }

    @Test
    void shouldWaitAsLongAsTheNodeAsksWithinReason() {
        node.fault = (_, exchange) -> {
            exchange.getResponseHeaders().set("Retry-After", node.requests.size() == 1 ? "1" : "86400");
            return node.requests.size() % 3 == 1 && MockNode.reply(exchange, 429, "");
        };

        assertThat(run(1, 5).expect(3).err()).contains("trying again in 1000 ms", "asks for a wait of 86400 s");
        assertThat(node.requests).hasSize(4);
    }

    /** The mock is named as the proxy, so the host name is never looked up. */
    @Test
    void shouldTakeAHostNameWithAnUnderscore() {
        ProxySelector usual = ProxySelector.getDefault();
        ProxySelector.setDefault(ProxySelector.of(node.address()));
        node.fault =
                (_, exchange) -> !exchange.getRequestHeaders().getFirst("Host").equals("tos_node.test:8080");
        try {
            Cli.run("import", "--node", "http://tos_node.test:8080", "--to", 1, "--out", directory)
                    .expect(0);
        } finally {
            ProxySelector.setDefault(usual);
        }
        assertThat(file()).hasContent(firstLines(1));
    }

    @Test
    void shouldKeepOnlyWhatEachBlockExecuted() {
        NodeTransaction twice = NodeTransaction.burn(1);
        NodeTransaction other = NodeTransaction.burn(2);
        NodeTransaction lost = NodeTransaction.shownAs(Payload.deleteMultisig(), "{'uno_transfers':[]}");
        node.neverExecuted(lost);
        add(List.of(lost, twice), List.of(twice));
        add(List.of(twice, other), List.of(other));

        run(BLOCKS + 1, BLOCKS + 2).expect(0);

        assertThat(file()).hasContent(lines.get(BLOCKS) + lines.get(BLOCKS + 1));
    }

    @Test
    void shouldLeaveUnstableBlocksForALaterRun() {
        node.stable = 30;
        Cli early = run(0, BLOCKS).expect(0);
        assertThat(early.json().get("complete").asBoolean()).isFalse();
        assertThat(early.err()).contains("tosval: blocks above 30 can still change", "tosval: starting at 1");
        assertThat(file()).hasContent(firstLines(30));

        node.stable = BLOCKS;
        assertThat(run(0, BLOCKS).expect(0).json().get("blocks").asInt()).isEqualTo(15);
        assertThat(file()).hasContent(firstLines(BLOCKS));
    }

    @Test
    void shouldResumeWithNoGapOrRepeatWhereverAKillCutTheFile() throws IOException {
        String whole = firstLines(5);
        int first = lines.getFirst().length();
        for (int cut : new int[] {0, 5, first - 1, first, first + 1, 3000, whole.length() - 1, whole.length()}) {
            Files.writeString(file(), whole.substring(0, cut));
            run(1, 5).expect(0);
            assertThat(Files.readString(file())).as("cut at %d", cut).isEqualTo(whole);
        }
    }

    @Test
    void shouldLeaveAFileAloneWhenItIsNotThisImports() throws IOException {
        String otherChain = firstLines(1).replace("\"reward\":90", "\"reward\":91") + "{\"topo";
        for (String content : List.of("notes", "notes\n", "{\"topoheight\":1,\"txs\":[]}", otherChain)) {
            Files.writeString(file(), content);
            assertThat(run(1, 5).expect(2).err()).contains("name another --out");
            assertThat(Files.readString(file())).isEqualTo(content);
        }
    }

    @Test
    void shouldRefuseARangeThatWouldLeaveAGap() {
        run(4, 6).expect(0);

        assertThat(run(8, 9).expect(2).err()).contains("--from must be 4 to 7");
        assertThat(run(3, 9).expect(2).err()).contains("--from must be 4 to 7");
    }

    @Test
    void shouldRefusePrunedBlocksButGoOnRightAfterThem() {
        run(1, 9).expect(0);

        node.pruned = 11L;
        assertThat(run(1, 12).expect(2).err()).contains("pruned the blocks below 11, and block 10 is needed");
        node.pruned = 10L;
        run(1, 12).expect(0);
        assertThat(file()).hasContent(firstLines(12));
    }

    @Test
    void shouldStartAtTheNodesFirstBlockUnlessTold() {
        node.pruned = 44L;
        for (int to : new int[] {44, 45}) {
            Cli.run("import", "--node", node.url(), "--to", to, "--out", directory)
                    .expect(0);
        }

        assertThat(file()).hasContent(lines.get(43) + lines.get(44));
    }

    @Test
    void shouldRefuseASecondImportIntoTheSameFile() throws IOException {
        try (ImportFile _ = ImportFile.open(file())) {
            assertThat(run(1, 5).expect(2).err()).contains("another import is writing");
        }
    }

    @Test
    void shouldStopBeforeTheBlockOfATransactionThatCannotBeRebuilt() {
        node.rewrite = answer -> answer.replace("\"amount\":2300", "\"amount\":2301");

        Cli stopped = run(1, BLOCKS).expect(1);

        assertThat(stopped.err())
                .contains(
                        "block 23, transaction 0 (" + NodeTransaction.burn(2300).hash() + ") cannot be rebuilt");
        assertThat(stopped.json().at("/stopped_at/topoheight").asInt()).isEqualTo(23);
        assertThat(file()).hasContent(firstLines(22));
    }

    @Test
    void shouldNotTakeABlockWithoutItsTransactionsForAnEmptyOne() {
        node.rewrite = answer -> answer.replace("\"transactions\"", "\"other\"");

        assertThat(run(1, 5).expect(3).err()).contains("transactions is missing", "go on from block 2");
    }

    @Test
    void shouldRetryFaultsThatPass() {
        node.fault = (_, exchange) -> switch (node.requests.size()) {
            case 1 -> MockNode.reply(exchange, 503, "busy");
            case 3 -> MockNode.reply(exchange, 200, "[{\"id\":0,");
            case 5 -> true; // dropped without a reply
            case 7 -> MockNode.reply(exchange, 200, "[]");
            default -> false;
        };

        assertThat(run(1, 5).expect(0).err())
                .contains("HTTP status 503", "not JSON", "connection failed", "no JSON-RPC result");
        assertThat(file()).hasContent(firstLines(5));
    }

    @Test
    void shouldKeepTheBlocksBeforeOneThatTheNodeNeverAnswers() {
        node.fault = (request, _) -> request.contains("\"topoheight\":4,");

        assertThat(run(1, 10).expect(3).err())
                .contains("again in 1 ms", "again in 2 ms", "tried 3 times", "go on from block 4");
        assertThat(file()).hasContent(firstLines(3));
    }

    @Test
    void shouldFetchSinglyWhenABatchIsTooLong() {
        node.fault = (request, exchange) -> request.contains("\"id\":1,\"method\":\"get_block_at")
                && MockNode.reply(exchange, 200, " ".repeat(Endpoint.MAX_RESPONSE_BYTES + 1));

        assertThat(run(4, 5).expect(0).err()).doesNotContain("trying again");
        assertThat(file()).hasContent(lines.get(3) + lines.get(4));
    }

    @Test
    void shouldGiveUpOnAnAnswerThatNeverEnds() {
        node.fault = (_, exchange) -> {
            MockNode.reply(exchange, 200, "[");
            exchange.getResponseBody().flush();
            return new CountDownLatch(1).await(2, TimeUnit.MINUTES);
        };

        Cli run = Cli.run(
                "import", "--node", node.url(), "--from", 1, "--out", directory, "--retries", 0, "--timeout-ms", 100);

        assertThat(run.expect(3).err()).contains("no answer within 100 ms");
    }

    @Test
    void shouldNeitherFollowNorRetryARedirect() {
        node.fault = (_, exchange) -> {
            exchange.getResponseHeaders().set("Location", node.url() + "/json_rpc/moved");
            return MockNode.reply(exchange, 307, "");
        };

        assertThat(run(1, 5).expect(3).err()).contains("HTTP status 307");
        assertThat(node.requests).hasSize(1);
    }

    @Test
    void shouldRefuseBadOptionsBeforeAnyRequest() {
        run(5, 4).expect(2);
        Cli.run("import", "--from", 1, "--out", directory).expect(2);
        for (String url :
                List.of(node.url().replace("http", "ftp"), node.url().replace("//", "//me:secret@"), "http://")) {
            assertThat(Cli.run("import", "--node", url, "--from", 1, "--out", directory)
                            .expect(2)
                            .err())
                    .contains("--node must be")
                    .doesNotContain("secret");
        }
        assertThat(node.requests).isEmpty();
    }

    private void add(List<NodeTransaction> held, List<NodeTransaction> executed) {
        node.add(held);
        String txs = executed.stream().map(tx -> '"' + tx.hex() + '"').collect(Collectors.joining(","));
        lines.add(
                "{\"topoheight\":%d,\"timestamp\":%d,\"txs\":[%s],\"miner\":\"%s\",\"reward\":90,\"developer_reward\":10}\n"
                        .formatted(node.stable, 1000 * node.stable, txs, MockNode.MINER));
    }

    private String firstLines(int count) {
        return String.join("", lines.subList(0, count));
    }

    private Path file() {
        return directory.resolve("blocks.jsonl");
    }

    private Cli run(long from, long to) {
        return Cli.run(
                "import",
                "--node",
                node.url(),
                "--from",
                from,
                "--to",
                to,
                "--out",
                directory,
                "--retries",
                2,
                "--retry-pause-ms",
                1,
                "--json");
    }
}
