package dev.tosval.tool.ledger;

import static dev.tosval.tool.ledger.LedgerDump.ascii;
import static dev.tosval.tool.ledger.LedgerDump.u64;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.ContractPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.PrivacyPayloads;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.builder.Transfer;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.ledger.database.Column;
import dev.tosval.tool.Cli;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class VerifyCommandTest {
    static final Path EXAMPLE = Path.of("../../examples/ledger");

    private static final PrivateKey ALICE = PrivateKey.fromSeed(new byte[] {1});
    private static final Bytes32 BOB = PrivateKey.fromSeed(new byte[] {2}).publicKey();
    private static final Bytes32 MINER = PrivateKey.fromSeed(new byte[] {3}).publicKey();
    private static final long FEE = 1_000_000;

    @TempDir
    Path directory;

    @Test
    void shouldAgreeWithTheExampleAtAnyThreadCount() {
        for (int threads : new int[] {1, 3}) {
            JsonNode result = verify(EXAMPLE, "--threads", threads).expect(0).json();

            assertThat(members(result, "outcome", "network", "topoheight", "transactions", "skipped", "unverified"))
                    .isEqualTo("agrees devnet 60 295 1 0");
            assertThat(members(result, "differences", "losses", "compared_top", "stable_topoheight"))
                    .isEqualTo("[] [] true 35");
            assertThat(result.at("/supply/adds_up").asBoolean()).isTrue();
        }
        assertThat(Cli.run("verify", EXAMPLE, "--to", 40).expect(0).out())
                .contains("up to topoheight 40", "36 to 40 can still be reordered", "Not compared");
    }

    @Test
    void shouldStartAPrunedLedgerFromItsOwnState() {
        Path ledger = new LedgerDump("pruned").writeIn(directory);

        JsonNode result = verify(ledger).expect(0).json();

        assertThat(members(result, "start_topoheight", "topoheight", "transactions"))
                .isEqualTo("49 292 46");
        assertThat(result.at("/supply/adds_up").asBoolean()).isTrue();
        assertThat(verify(ledger, "--to", 30).expect(2).err()).contains("pruned up to topoheight 49");
    }

    @Test
    void shouldWorkOutWhatAgentsWereBeforeAPruning() {
        for (int first = 10; first < 60; first += 12) {
            JsonNode result =
                    verify(new LedgerDump("agrees").pruneBelow(first)).expect(0).json();

            assertThat(result.get("start_topoheight").asInt()).isEqualTo(first - 1);
        }
    }

    @Test
    void shouldStartAfterTheBlocksThatAFastSyncDidNotRun() {
        LedgerDump dump = new LedgerDump("agrees");
        for (int topoheight = 1; topoheight < 25; topoheight++) {
            dump.executedAt(topoheight).forEach(dump.rows(Column.TRANSACTIONS)::remove);
        }
        dump.pruneBelow(25);
        for (int topoheight = 25; topoheight <= 30; topoheight++) {
            dump.rows(Column.BLOCKS_EXECUTION_ORDER).remove(dump.blockAt(topoheight));
        }

        JsonNode result = verify(dump).json();

        assertThat(members(result, "start_topoheight", "topoheight", "differences"))
                .isEqualTo("30 60 []");
    }

    @Test
    void shouldStopAtTheFirstDifferenceOrGoOnAndReportEachOnce() {
        Path ledger = new LedgerDump("differs").writeIn(directory);

        JsonNode first = verify(ledger).expect(1).json();
        JsonNode all = verify(ledger, "--keep-going").expect(1).json();

        assertThat(members(first, "outcome", "network", "topoheight")).isEqualTo("differs mainnet 143");
        assertThat(differences(first)).containsExactly("144 cc92983a executed", "144 b2edbf06 balance");
        JsonNode miner = first.at("/differences/1");
        assertThat(miner.get("replay").asLong() - miner.get("ledger").asLong()).isEqualTo(10_000);
        assertThat(first.get("losses").valueStream().map(loss -> place(loss) + " " + members(loss, "kind", "amount")))
                .containsExactly("27 d02af72d lost_funds 10000000", "55 2c555a4a lost_funds 1234567");
        assertThat(first.at("/supply/missing").asLong()).isEqualTo(11_234_567);

        assertThat(differences(all).subList(2, 4)).containsExactly("180 80dec92e agent_account", "180 123947b8 name");
        assertThat(members(all, "difference_count", "unverified", "unfunded", "shielded", "findings"))
                .isEqualTo("4 0 1 10000000000 []");
        assertThat(Cli.run("verify", ledger, "--keep-going").out())
                .contains("tos1", miner.get("address").asText(), "a reorder ran this transaction twice", "ghost")
                .contains("0.1 TOS went to nobody", "0.0001 TOS of that unexplained");
    }

    @Test
    void shouldFindAUnitChangedInAnyBalanceVersionOnce() {
        List<String> keys = new ArrayList<>(
                new LedgerDump("agrees").rows(Column.VERSIONED_BALANCES).keySet());
        Random random = new Random(7);
        Collections.shuffle(keys.subList(1, keys.size() - 1), random);
        Collections.swap(keys, 1, keys.size() - 1); // so that the first and the last are always chosen
        List<String> chosen =
                keys.stream().limit(Integer.getInteger("ledger.versions", 5)).toList();
        for (String key : chosen) {
            LedgerDump dump = new LedgerDump("agrees").addToBalance(key, random.nextBoolean() ? 1 : -1);

            assertThat(differences(verify(dump, "--keep-going").expect(1).json()))
                    .containsExactly(at(dump, key) + " balance");
        }
    }

    @Test
    void shouldFindAChangeThatOnlyOneSideHas() {
        LedgerDump dump = new LedgerDump("agrees");
        String balance = dump.keyAt(Column.VERSIONED_BALANCES, 12);
        String multisig = dump.rows(Column.VERSIONED_MULTISIG).lastKey();
        String nonce = dump.keyAt(Column.VERSIONED_NONCES, 30);
        String mark = dump.executedAt(40).getFirst();
        dump.rows(Column.VERSIONED_BALANCES).remove(balance);
        dump.rows(Column.VERSIONED_MULTISIG).remove(multisig);
        dump.add(Column.VERSIONED_NONCES, nonce, 1, 1);
        dump.rows(Column.TRANSACTIONS_EXECUTED).remove(mark);
        dump.add(Column.TOPO_HEIGHT_METADATA, u64(20), 16, 1).add(Column.TOPO_HEIGHT_METADATA, u64(21), 8, 1);
        dump.add(
                Column.VERSIONED_ENERGY_RESOURCES,
                dump.rows(Column.VERSIONED_ENERGY_RESOURCES).firstKey(),
                0,
                1);
        dump.credit(BOB, 5);

        assertThat(differences(verify(dump, "--keep-going").expect(1).json()))
                .contains(at(dump, balance) + " balance", at(dump, multisig) + " multisig", at(dump, nonce) + " nonce")
                .contains(
                        "20 null burned",
                        "21 null emitted",
                        "60 " + shortOf(BOB) + " balance",
                        "60 " + shortOf(BOB) + " nonce")
                .anyMatch(found -> found.matches("40 \\w+ executed"))
                .anyMatch(found -> found.matches("13 \\w+ energy"))
                .hasSize(9);
    }

    @Test
    void shouldCompareWhatHasNoVersionsAtTheTop() {
        LedgerDump dump = new LedgerDump("agrees");
        Stream.of(Column.AGENT_ACCOUNT_META, Column.AGENT_SESSION_KEYS, Column.TNS_NAME_TO_OWNER)
                .forEach(column -> dump.rows(column).pollFirstEntry());
        dump.rows(Column.TRANSACTIONS_EXECUTED).put("ab".repeat(32), dump.blockAt(7));
        Path ledger = dump.writeIn(directory);

        assertThat(verify(ledger)
                        .expect(1)
                        .json()
                        .get("differences")
                        .valueStream()
                        .map(found -> members(found, "topoheight", "field", "ledger")))
                .containsExactlyInAnyOrder(
                        "60 agent_account null", "60 session_key null", "60 name null", "60 executed true");
        verify(ledger, "--to", 59).expect(0);
    }

    @Test
    void shouldCompareCiphertexts() {
        LedgerDump dump = new LedgerDump("differs");
        String key = dump.rows(Column.VERSIONED_UNO_BALANCES).firstKey();
        dump.rows(Column.VERSIONED_UNO_BALANCES).put(key, "00".repeat(67));

        assertThat(differences(verify(dump, "--keep-going").json())).contains(at(dump, key) + " uno");
    }

    @Test
    void shouldCheckTheHashesOfBlocksAndTransactions() {
        LedgerDump dump = new LedgerDump("agrees");
        dump.rows(Column.BLOCKS)
                .compute(dump.blockAt(5), (_, header) -> header.substring(0, 20) + "ff" + header.substring(22));
        dump.rows(Column.TRANSACTIONS)
                .compute(dump.executedAt(30).getFirst(), (_, tx) -> tx.substring(0, tx.length() - 8) + "00000000");

        assertThat(differences(verify(dump, "--keep-going").expect(1).json()))
                .satisfiesExactly(
                        found -> assertThat(found).isEqualTo("5 null block_hash"),
                        found -> assertThat(found).matches("30 \\w+ transaction_hash"));
    }

    @Test
    void shouldFindATransactionThatRanWithoutItsSignature() {
        byte[] forged = send(Payload.transfer(BOB, 7), 0).sign(PrivateKey.fromSeed(new byte[] {9}));
        LedgerDump dump = withAlice()
                .mine(MINER, FEE, forged)
                .credit(BOB, 7)
                .credit(ALICE.publicKey(), -7 - FEE)
                .nonce(ALICE.publicKey(), 1);

        JsonNode result = verify(dump, "--keep-going").expect(1).json();

        assertThat(differences(result)).containsExactly("62 " + shortOf(ALICE.publicKey()) + " signature");
    }

    @Test
    void shouldCountAContractAsUnverifiedAndTakeWhatItTouched() {
        byte[] call = send(ContractPayloads.invoke(BOB, List.of(), 0, 500, List.of()), 0)
                .sign(ALICE);
        byte[] payment = send(Payload.transfer(BOB, 7), 1).sign(ALICE);
        LedgerDump dump = withAlice()
                .mine(MINER, FEE, call)
                .credit(ALICE.publicKey(), -FEE - 300)
                .credit(BOB, 300)
                .nonce(ALICE.publicKey(), 1)
                .mine(MINER, FEE, payment)
                .credit(ALICE.publicKey(), -FEE - 7)
                .credit(BOB, 7)
                .nonce(ALICE.publicKey(), 2);

        JsonNode result = verify(dump).expect(1).json();

        assertThat(members(result, "outcome", "topoheight", "unverified", "differences"))
                .isEqualTo("incomplete 63 1 []");
    }

    @Test
    void shouldReportAFeeThatNobodyPaid() {
        Bytes32 alice = ALICE.publicKey();
        byte[] register = send(AgentPayloads.register(BOB, MINER, BOB, null), 0).sign(ALICE);
        byte[] payment =
                send(Payload.transfer(MINER, 7), 1).reference(Bytes32.ZERO, 61).sign(ALICE);
        LedgerDump dump = withAlice().mine(BOB, 0);
        dump.mine(MINER, FEE, register).credit(alice, -FEE).nonce(alice, 1);
        dump.mine(MINER, FEE + 7, payment).credit(alice, -7).nonce(alice, 2);
        dump.rows(Column.AGENT_ACCOUNT_META).put(alice.toString(), "" + alice + BOB + MINER + "0001" + BOB + "00");

        JsonNode result = verify(dump).expect(0).json();

        assertThat(members(result.at("/losses/0"), "topoheight", "address", "kind", "amount"))
                .isEqualTo("64 " + BOB + " unpaid_fee " + FEE);
        assertThat(result.at("/supply/missing").asLong()).isEqualTo(-FEE);
    }

    @Test
    void shouldRaiseACriticalFindingWhenMoreIsUnshieldedThanShielded() {
        long amount = 100 * 100_000_000L;
        var entry = new PrivacyPayloads.Entry(
                Transfer.of(Bytes32.fromHex("00".repeat(31) + "01"), BOB, amount),
                new byte[PrivacyPayloads.UNSHIELD_PROOF_BYTES]);
        byte[] unproved =
                send(PrivacyPayloads.unshield(List.of(entry), new byte[1]), 0).sign(ALICE);
        LedgerDump dump = withAlice().mine(MINER, FEE, unproved);
        dump.credit(BOB, amount).credit(ALICE.publicKey(), -FEE).nonce(ALICE.publicKey(), 1);

        Cli run = verify(dump, "--keep-going").expect(1);

        assertThat(differences(run.json())).containsExactly("62 " + shortOf(ALICE.publicKey()) + " verdict");
        assertThat(members(run.json().at("/findings/0"), "severity", "topoheight"))
                .isEqualTo("critical 62");
        assertThat(run.json().get("unshielded").asLong()).isEqualTo(amount);
        assertThat(run.err()).contains("more TOS had been unshielded than shielded");
    }

    @Test
    void shouldResumeAndForgetNothing() {
        Path ledger = new LedgerDump("differs").writeIn(directory);
        Path state = directory.resolve("state");
        JsonNode whole = verify(ledger, "--keep-going").json();

        verify(ledger, "--state", state, "--to", 100).expect(0);
        assertThat(members(verify(ledger, "--state", state).expect(1).json(), "blocks", "difference_count"))
                .isEqualTo("43 2");
        verify(ledger, "--state", state, "--keep-going", "--to", 150).expect(1);
        JsonNode resumed = verify(ledger, "--state", state).expect(1).json();

        String[] kept = {"outcome", "topoheight", "differences", "losses", "loss_totals", "supply", "shielded"};
        assertThat(members(resumed, kept)).isEqualTo(members(whole, kept));
        assertThat(verify(EXAMPLE, "--state", state).expect(2).err()).contains("of another chain");
        assertThat(verify(ledger, "--state", ledger.resolve("state")).expect(2).err())
                .contains("inside the ledger");
    }

    @Test
    void shouldVerifyAgainWhatAReorderMayHaveChanged() {
        Path state = directory.resolve("state");
        verify(new LedgerDump("agrees").mine(BOB, 0), "--state", state).expect(0);

        Cli reordered = verify(withAlice().mine(BOB, 0), "--state", state).expect(0);

        assertThat(reordered.err()).contains("were not stable");
        assertThat(reordered.json().get("topoheight").asInt()).isEqualTo(62);
    }

    @Test
    void shouldIgnoreTheRowsOfAnUnfinishedBlock() {
        LedgerDump dump =
                withAlice().mine(MINER, FEE, send(Payload.transfer(BOB, 7), 0).sign(ALICE));
        dump.rows(Column.COMMON).put(ascii("TOPO"), u64(61));

        assertThat(verify(dump).expect(0).json().get("topoheight").asInt()).isEqualTo(61);
    }

    private static LedgerDump withAlice() {
        return new LedgerDump("agrees").mine(ALICE.publicKey(), 0);
    }

    private static TransactionBuilder send(Payload payload, long nonce) {
        return new TransactionBuilder(3, ALICE.publicKey(), payload)
                .nonce(nonce)
                .fee(FEE)
                .reference(Bytes32.ZERO, 61 + nonce);
    }

    private Cli verify(LedgerDump dump, Object... options) {
        return verify(dump.writeIn(directory), options);
    }

    static Cli verify(Path ledger, Object... options) {
        return Cli.run(Stream.concat(Stream.of("verify", ledger, "--json"), Stream.of(options))
                .toArray());
    }

    static String members(JsonNode object, String... names) {
        return String.join(
                " ",
                Stream.of(names)
                        .map(object::get)
                        .map(value -> value.isTextual() ? value.asText() : value.toString())
                        .toList());
    }

    private static List<String> differences(JsonNode result) {
        return result.get("differences")
                .valueStream()
                .map(found -> place(found) + " " + members(found, "field"))
                .toList();
    }

    private static String place(JsonNode found) {
        return found.get("topoheight") + " "
                + (found.get("address").isNull()
                        ? null
                        : shortOf(found.get("address").asText()));
    }

    private static String at(LedgerDump dump, String versionKey) {
        return u64(versionKey, 0) + " " + shortOf(dump.accountOf(versionKey));
    }

    private static String shortOf(Object address) {
        return address.toString().substring(0, 8);
    }
}
