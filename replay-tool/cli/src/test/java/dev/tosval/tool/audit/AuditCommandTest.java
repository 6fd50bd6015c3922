package dev.tosval.tool.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tosval.core.address.Address;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.builder.Transfer;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.Globals;
import dev.tosval.fixture.Vectors;
import dev.tosval.history.internal.state.StateWriter;
import dev.tosval.pipeline.oversight.Policy;
import dev.tosval.tool.Cli;
import dev.tosval.tool.examples.Story;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditCommandTest {
    private static final Path BOT = Path.of("../..", "examples", "trading-bot");
    private static final Path COMPUTE = Path.of("../..", "examples", "compute-payments");
    private static final Path AGENT_PAYMENTS = Path.of("../..", "examples", "agent-payments");

    @TempDir
    private Path scratch;

    @Test
    void shouldExitZeroWithFindingsUnlessFailOnIsMet() throws IOException {
        JsonNode summary = audit(COMPUTE, "--json").expect(0).json();

        assertThat(summary.get("transactions").asInt()).isEqualTo(30);
        assertThat(summary.get("findings").asInt()).isEqualTo(findings().size());
        assertThat(summary.get("by_kind").get("sponsor-without-consent").asInt())
                .isEqualTo(2);
        assertThat(findings().getFirst().fieldNames())
                .toIterable()
                .startsWith("topoheight", "index", "account", "kind", "severity", "message");
        audit(COMPUTE, "--fail-on", "critical").expect(0);
        audit(COMPUTE, "--fail-on", "warning").expect(1);
        audit(COMPUTE, "--fail-on", "info").expect(1);
        audit(COMPUTE, "--fail-on", "grave").expect(2);
    }

    @Test
    void shouldLeaveStandardOutputToAFileNamedDash() throws IOException {
        audit(BOT).expect(0);

        Cli run = Cli.run("audit", BOT, "--kernel", "scalar", "--findings", "-").expect(0);

        assertThat(run.out()).isNotEmpty().isEqualTo(Files.readString(scratch.resolve("findings.jsonl")));
        assertThat(run.err()).contains("Audited 47 blocks");
        assertThat(Cli.run("audit", BOT, "--kernel", "scalar", "--report", "-")
                        .expect(0)
                        .out())
                .isEqualTo(report());
        Cli.run("audit", BOT, "--findings", "-", "--report", "-").expect(2);
        assertThat(Cli.run("audit", BOT, "--findings", "-", "--json")
                        .expect(2)
                        .json()
                        .get("error")
                        .asText())
                .contains("name an output file");
    }

    @Test
    void shouldReportOnOneAccountAndOnTheFeesItPaidAsAPool() throws IOException {
        Story story = new Story("compute-payments");
        Bytes32 freeloader = story.key("freeloader").publicKey();

        audit(COMPUTE, "--account", Address.of(freeloader, Story.CHAIN_ID)).expect(0);
        assertThat(findings())
                .extracting(finding -> finding.get("account").asText())
                .containsExactly(freeloader.toString());
        assertThat(report()).doesNotContain(story.key("owner").publicKey().toString());

        audit(COMPUTE, "--account", story.key("operator").publicKey()).expect(0);
        assertThat(findings())
                .extracting(finding -> finding.get("kind").asText())
                .contains("excessive-fee");
        assertThat(audit(COMPUTE, "--account", "ab".repeat(32)).expect(0).err()).contains("has no account");
    }

    @Test
    void shouldShowWhoSignedWhatTheLimitAndTheTimeline() throws IOException {
        audit(BOT, "--policies", BOT.resolve("policies")).expect(0);

        assertThat(report())
                .containsSubsequence(
                        "<h1>One incident: likely theft of 495 TOS, ended by a revocation",
                        "<h2>Incidents",
                        "<h2>Findings",
                        "The circuit breaker tripped",
                        "<h2>Agents")
                .contains(
                        "Session key 1 <small>Transfers</small><td class=n>35<td class=n>1",
                        "Session key 1 <small>Transfers</small><td class=n>8<td class=n>0",
                        "2026-03-01 00:05:05 UTC, block 305",
                        "<code>"
                                + Address.of(
                                        new Story("trading-bot").key("thief").publicKey(), Story.CHAIN_ID) + "</code>",
                        "<code>" + findings().getFirst().get("hash").asText() + "</code>",
                        "credit customer 666",
                        "<bdi>trading-bot</bdi>")
                .containsSubsequence("may use 500 TOS in 100 topoheights", "<path class=over", "<path class=limit")
                .containsSubsequence(
                        "<i>305</i>Session key 1 tripped", "<i>340</i>Frozen", "<i>360</i>Session key 1 revoked")
                .doesNotContain("Revoke or rotate", "…", "<script", "http:", "https:", "url(");
    }

    @Test
    void shouldTellTheTradingBotAsOneTheftThatIsOver() {
        Path policy = BOT.resolve("policies/bot.json");

        JsonNode summary = audit(BOT, "--policies", policy, "--json").expect(0).json();

        assertThat(summary.get("incidents")).hasSize(1);
        JsonNode incident = summary.at("/incidents/0");
        assertThat(incident.get("lost").asLong()).isEqualTo(495 * Story.TOS);
        assertThat(Stream.of(
                        "/status", "/key_id", "/began/topoheight", "/began/time", "/ended/topoheight", "/ended/by"))
                .map(member -> incident.at(member).asText())
                .containsExactly("over", "1", "305", "2026-03-01T00:05:05Z", "360", "revocation");
        assertThat(summary.get("warnings")).isEmpty();
        assertThat(audit(BOT, "--policies", policy, "--to", 339).out()).contains("theft of 495 TOS, not over");
        assertThat(audit(BOT, "--policies", policy, "--to", 359).out()).contains("held back, but not over");
    }

    @Test
    void shouldFailAGateThatCheckedNothing() throws IOException {
        Path genesis = BOT.resolve("genesis.json");
        Path empty = Files.createFile(scratch.resolve("empty.jsonl"));
        Path hollow = Files.writeString(scratch.resolve("hollow.jsonl"), "{\"topoheight\":1,\"txs\":[]}");
        Path junk = Files.writeString(scratch.resolve("junk.jsonl"), "{\"topoheight\":1,\"txs\":[\"00\"]}");
        Bytes32 exchange = new Story("trading-bot").key("exchange").publicKey();

        for (Path blocks : List.of(empty, hollow, junk)) {
            assertThat(audit(blocks, "--genesis", genesis, "--fail-on", "critical")
                            .expect(1)
                            .err())
                    .contains("nothing was checked");
        }
        audit(BOT, "--to", 0, "--fail-on", "critical").expect(1);
        audit(BOT, "--account", exchange, "--fail-on", "critical").expect(0);
        audit(BOT, "--account", exchange, "--account", "ab".repeat(32), "--fail-on", "critical")
                .expect(1);
        assertThat(audit(empty, "--genesis", genesis).expect(0).err()).contains("nothing was checked");
        assertThat(report()).contains("<h1>Nothing was checked");
    }

    @Test
    void shouldNameTheFlagThatWasLeftOut() throws IOException {
        assertThat(audit(BOT).expect(0).err()).contains("1 agent names a policy that is not loaded", "give --policies");
        assertThat(report()).contains("names a policy that is not loaded");

        Cli escrow =
                audit(Path.of("../..", "examples", "task-escrow"), "--json").expect(0);

        assertThat(escrow.err()).containsOnlyOnce("--extensions escrow,trust");
        assertThat(escrow.json().get("warnings").toString()).contains("--extensions escrow,trust");
    }

    @Test
    void shouldAuditUnderTheNodesRules() {
        Path history = Vectors.CHAIN.resolveSibling("node/failed-name-loses-fee");

        assertThat(audit(history, "--rules", "node").expect(0).err()).contains("failed in execution");
        assertThat(audit(history).expect(0).err()).doesNotContain("failed in execution");
        assertThat(audit(history.resolveSibling("fault-pool-overdrawn"), "--rules", "node")
                        .expect(1)
                        .err())
                .contains("the audit stopped", "would pay");
    }

    @Test
    void shouldStopAtAnInvalidBlockInAtomicModeAndSaySo() throws IOException {
        audit(AGENT_PAYMENTS).expect(0);
        assertThat(report()).contains("Frozen", "Controller rotated");

        assertThat(audit(AGENT_PAYMENTS, "--mode", "atomic").expect(1).err()).contains("block 3 is invalid");
        assertThat(report())
                .contains("block 3 is invalid", "Session key 1 <small>Transfers</small><td class=n>1<td class=n>0")
                .doesNotContain("Frozen");
    }

    @Test
    void shouldAuditTheExtensionsTypesWhenTheyAreOn() throws IOException {
        audit(
                        Path.of("../..", "examples", "task-escrow"),
                        "--extensions",
                        "escrow,trust",
                        "--account",
                        new Story("task-escrow").key("client").publicKey())
                .expect(0);

        assertThat(report()).contains("CreateEscrow", "GiveFeedback");
    }

    @Test
    void shouldWarnOfAPolicyThatBindsNobody() {
        assertThat(audit(COMPUTE, "--policies", BOT.resolve("policies"))
                        .expect(0)
                        .err())
                .contains("bot.json bound no account");
    }

    @Test
    void shouldKeepEarlierOutputsWhenTheHistoryIsBad() throws IOException {
        audit(COMPUTE).expect(0);
        String report = report();
        List<JsonNode> findings = findings();
        Path cut = Files.writeString(
                scratch.resolve("cut.jsonl"),
                Files.readString(BOT.resolve("blocks.jsonl")).substring(0, 5_000));

        assertThat(audit(cut, "--genesis", BOT.resolve("genesis.json"))
                        .expect(2)
                        .err())
                .contains("cut.jsonl");
        assertThat(report()).isEqualTo(report);
        assertThat(findings()).isEqualTo(findings);
        Cli.run("audit", "--genesis", BOT.resolve("genesis.json"), cut, "--report", cut)
                .expect(2);
        assertThat(cut).hasSize(5_000);
        Cli.run("audit", BOT, "--findings", scratch.resolve("x"), "--report", scratch.resolve("./x"))
                .expect(2);
    }

    @Test
    void shouldKeepNamesAndMemosText() throws IOException {
        String hostile = "</q><img src=x onerror='a()'>&\u202e";
        Path policies = Files.createDirectory(scratch.resolve("policies"));
        Policy policy = Policy.read(
                Files.writeString(policies.resolve("p.json"), "{\"version\":1,\"name\":\"" + hostile + "\"}"));
        PrivateKey owner = PrivateKey.fromSeed(new byte[] {1});
        Bytes32 other = PrivateKey.fromSeed(new byte[] {2}).publicKey();
        try (OutputStream out = Files.newOutputStream(scratch.resolve("genesis.json"))) {
            StateWriter genesis = new StateWriter(out, new Globals(3, 0, 0, 0, 0), 0);
            genesis.account(Account.of(owner.publicKey(), Story.TOS));
            genesis.agent(
                    new AgentAccount(
                            owner.publicKey(), other, policy.hash(), false, Optional.empty(), Optional.empty()),
                    List.of());
            genesis.name(hostile, owner.publicKey());
            genesis.finish();
        }
        Transfer transfer = Transfer.of(other, 1).withExtra(hostile.getBytes(StandardCharsets.UTF_8));
        byte[] transaction =
                new TransactionBuilder(3, owner.publicKey(), Payload.transfers(List.of(transfer))).sign(owner);
        Files.writeString(
                scratch.resolve("blocks.jsonl"),
                "{\"topoheight\":1,\"txs\":[\"" + HexFormat.of().formatHex(transaction) + "\"]}");

        audit(scratch, "--policies", policies).expect(0);
        Cli.run("audit", scratch, "--policies", policies, "--report", policy.source())
                .expect(2);

        String shown = "&lt;/q&gt;&lt;img src=x onerror=&#39;a()&#39;&gt;&amp;\\u202e";
        assertThat(report())
                .contains("<b><bdi>" + shown, "Policy: <bdi>" + shown, "<q><bdi>" + shown)
                .doesNotContain("<img", "\u202e");
    }

    @Test
    void shouldGiveTheSameFilesWhateverTheThreads() throws IOException {
        audit(Vectors.CHAIN, "--threads", 1).expect(0);
        String report = report();
        List<JsonNode> findings = findings();

        JsonNode kinds =
                audit(Vectors.CHAIN, "--threads", 4, "--json").expect(0).json().get("by_kind");

        // Both counts follow from the signers and payers in the chain's own verdict file.
        assertThat(kinds.get("multisig-changed-by-delegate").asInt()).isEqualTo(8);
        assertThat(kinds.get("sponsor-without-consent").asInt()).isEqualTo(28);
        assertThat(findings()).hasSizeGreaterThan(10).isEqualTo(findings);
        assertThat(report()).isEqualTo(report);
    }

    @Test
    void shouldRaiseNoFalseAlarmOnTheAgentsWorkloadAndListEveryAgent() throws IOException {
        Path history = scratch.resolve("agents");
        Cli.run("generate", "--workload", "agents", "--txs", 1_500, "--accounts", 220, "--out", history)
                .expect(0);

        audit(history).expect(0);

        assertThat(findings())
                .extracting(finding -> finding.get("kind").asText())
                .containsOnly("sponsor-without-consent");
        assertThat(findings())
                .extracting(finding -> finding.get("account").asText())
                .doesNotHaveDuplicates();
        assertThat(report()).contains(" id=a219>", "20 more agents");
    }

    private Cli audit(Path history, Object... more) {
        Stream<Object> usual = Stream.of(
                "audit",
                history,
                "--kernel",
                "scalar",
                "--findings",
                scratch.resolve("findings.jsonl"),
                "--report",
                scratch.resolve("report.html"));
        return Cli.run(Stream.concat(usual, Stream.of(more)).toArray());
    }

    private List<JsonNode> findings() throws IOException {
        try (var lines = new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(scratch.resolve("findings.jsonl").toFile())) {
            return lines.readAll();
        }
    }

    private String report() throws IOException {
        return Files.readString(scratch.resolve("report.html"));
    }
}
