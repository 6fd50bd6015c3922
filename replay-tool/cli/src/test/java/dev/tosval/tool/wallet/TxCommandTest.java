package dev.tosval.tool.wallet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.address.Address;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.StateView;
import dev.tosval.server.wallet.KeyFile;
import dev.tosval.tool.Cli;
import dev.tosval.tool.Replayed;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TxCommandTest {
    private static final String HASH = "11".repeat(32);
    private static final long TOS = 100_000_000;

    @TempDir
    static Path directory;

    @TempDir
    Path history;

    private final List<Verdict> expected = new ArrayList<>();
    private long nonce;

    @BeforeAll
    static void createKeys() {
        for (String name : List.of("owner", "controller", "session", "provider", "second")) {
            Cli.run("key", "new", directory.resolve(name + ".key")).expect(0);
        }
    }

    @BeforeEach
    void writeGenesis() throws IOException {
        Files.writeString(history.resolve("genesis.json"), """
                {"network_chain_id": 3, "accounts": [
                  {"address": "%s", "balance": 100000000000}, {"address": "%s", "balance": 100000000}]}
                """.formatted(key("owner"), key("controller")));
    }

    @Test
    void shouldWalkAnAgentAccountThroughItsLife() {
        String pay = "transfer --to " + Address.of(key("provider"), 3) + " --amount ";
        accepted("owner", "agent register --controller controller.key --policy-hash " + HASH);
        accepted("owner", "agent set-pool controller.key");
        accepted(
                "owner",
                "agent add-key --id 1 --session-key session.key --expiry 100 --max-value 5TOS --target provider.key --asset TOS");
        accepted("session", pay + "1.5TOS");
        gives(Verdict.AGENT_ACCOUNT_POLICY_VIOLATION, "session", pay + "6TOS");
        accepted("owner", "agent freeze");
        gives(Verdict.AGENT_ACCOUNT_FROZEN, "controller", pay + "1");
        accepted("owner", "agent revoke-key --id 1");
        accepted("owner", "agent rotate --controller second.key");
        accepted("owner", "agent set-policy --policy-hash " + "22".repeat(32));
        accepted("owner", "agent set-root " + HASH);
        accepted("owner", "agent set-root none");
        accepted("owner", "agent set-pool none");
        accepted("owner", "agent unfreeze");
        gives(Verdict.INVALID_SIGNATURE, "session", pay + "1");
        accepted("second", pay + "50_000_000");

        StateView state = replay();

        assertThat(state.balance(key("provider"), Bytes32.ZERO)).hasValue(2 * TOS);
        assertThat(state.agent(key("owner")))
                .hasValue(new AgentAccount(
                        key("owner"),
                        key("second"),
                        Bytes32.fromHex("22".repeat(32)),
                        false,
                        Optional.empty(),
                        Optional.empty()));
    }

    @Test
    void shouldBuildTheOtherTypesThatAreApplied() {
        accepted("owner", "burn --amount 7");
        accepted("owner", "name alice");
        accepted("owner", "energy freeze --amount 2TOS --days 3");
        accepted("owner", "energy delegate --to controller.key --amount 1TOS --days 3");
        accepted(
                "owner",
                "transfer --to provider.key --amount 1 --to second.key --amount 2 --extra beef --fee-type energy");
        accepted("owner", "energy unfreeze --amount 2TOS --record 0 --topoheight 100");
        accepted("owner", "energy unfreeze --amount 1TOS --from-delegation --delegatee controller.key");
        accepted("owner", "energy withdraw --topoheight 300");
        accepted("owner", "multisig --threshold 2 --participant second.key --participant provider.key");
        gives(Verdict.MULTISIG_NOT_FOUND, "owner", "burn --amount 1");
        accepted("owner", "multisig --threshold 0 --cosign 1=provider.key --cosign 0=second.key");

        StateView state = replay();

        assertThat(state.globals().totalBurned()).isEqualTo(7);
        assertThat(state.nameOwner("alice")).hasValue(key("owner"));
        assertThat(state.balance(key("second"), Bytes32.ZERO)).hasValue(2);
        assertThat(state.energyRecords(key("owner")).isEmpty()).isTrue();
    }

    @Test
    void shouldGiveTheSameBytesWhenEachKeySignsApart() {
        String together =
                hex("burn --amount 1 --nonce 0 --key owner.key --cosign 1=provider.key --cosign 0=second.key");

        String apart = hex("burn --amount 1 --nonce 0 --unsigned --source owner.key --cosignatures 2");
        apart = hex("cosign --id 1 --key provider.key " + apart);
        apart = hex("sign --key owner.key " + apart);
        apart = hex("cosign --id 0 --key second.key " + apart);

        assertThat(apart).isEqualTo(together);
        assertThat(tx("cosign --id 0 --key second.key " + apart).expect(2).err())
                .contains("already signed");
    }

    @Test
    void shouldDecodeFromAnArgumentAFileOrStandardInput() throws IOException {
        String hex = hex("name a\u001b[2Jb --nonce 9 --key owner.key") + "\n";
        Cli decoded = tx("decode " + hex.strip()).expect(0);

        assertThat(decoded.out()).contains("type: RegisterName", "name: a\\u001b[2Jb", "nonce: 9");
        assertThat(Cli.run("tx", "decode", Files.writeString(history.resolve("tx.hex"), hex)))
                .isEqualTo(decoded);
        assertThat(Cli.runWithInput(hex.getBytes(StandardCharsets.US_ASCII), "tx", "decode", "-"))
                .isEqualTo(decoded);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            decode 0103                                                        | not a transaction: decoding stops at byte 2
            decode 010                                                         | not an even number of hex digits
            decode missing.hex                                                 | no such file
            burn --nonce 0 --amount 1                                          | either --key FILE or --unsigned
            burn --nonce 0 --amount 1 --unsigned                               | needs --source
            burn --nonce 0 --key owner.key --amount 1.5                        | not an amount
            burn --nonce 0 --key owner.key --amount 0.000000001TOS             | not an amount
            burn --nonce 0 --key owner.key --amount 184467440738TOS            | not an amount
            burn --nonce 0 --key owner.key --amount 1 --cosign second.key      | takes ID=FILE
            burn --nonce 0 --key owner.key --amount 1 --topoheight 3           | needs --append
            burn --nonce 0 --key owner.key --amount 1 --append owner.key       | is an input too
            energy freeze --nonce 0 --key owner.key --amount 1 --days 2        | must be 3 to 365, not 2
            transfer --nonce 0 --key owner.key --amount 1 --to nobody          | not an address, 64 hex digits or
            transfer --nonce 0 --key owner.key --amount 1 --amount 2 --to second.key | one --amount for each --to
            transfer --nonce 0 --key owner.key --amount 1 --to tos17pdurhegx9chc2vjmpd40cx085frl4kz2sjhme0hsjlrd968kfysq2k545v | of chain 3
            transfer --nonce 0 --key owner.key --amount 1 --to tst17pdurhegx9chc2vjmpd40cx085frl4kz2sjhme0hsjlrd968kfysq2k545v | Invalid checksum
            """)
    void shouldSayWhatIsWrong(String command, String cause) {
        assertThat(tx(command).expect(2).err()).contains(cause);
    }

    @Test
    void shouldAppendOnlyWhatKeepsTheFileReadable() throws IOException {
        String open = "{\"topoheight\":5,\"txs\":[]}";
        String burn = "burn --amount 1 --nonce 0 --key owner.key --append blocks.jsonl";
        Path blocks = history.resolve("blocks.jsonl");
        for (String content : List.of(open + "\n{\"topo", "[" + open + "]")) {
            Files.writeString(blocks, content);
            tx(burn).expect(2);
            assertThat(blocks).hasContent(content);
        }

        Files.writeString(blocks, open);
        assertThat(tx(burn + " --topoheight 5").expect(2).err()).contains("ends at topoheight 5");
        assertThat(tx(burn).expect(0).out()).startsWith("Block 6: Burn ");
        assertThat(Files.readAllLines(blocks)).hasSize(2).startsWith(open);
    }

    private void accepted(String signer, String command) {
        gives(Verdict.ACCEPTED, signer, command);
        nonce++;
    }

    private void gives(Verdict verdict, String signer, String command) {
        tx(command + " --source owner.key --key " + signer + ".key --nonce " + nonce + " --append blocks.jsonl")
                .expect(0);
        expected.add(verdict);
    }

    private StateView replay() {
        Replayed replayed = Replayed.of(history, Set.of());
        assertThat(replayed.verdicts()).containsExactlyElementsOf(expected);
        return replayed.state();
    }

    private String hex(String command) {
        return tx(command).expect(0).out().strip();
    }

    private Cli tx(String command) {
        return Cli.run(
                Stream.of(("tx " + command).split(" ")).map(this::withPath).toArray());
    }

    private String withPath(String word) {
        if (word.endsWith(".key")) {
            int name = word.indexOf('=') + 1;
            return word.substring(0, name) + directory.resolve(word.substring(name));
        }
        return word.endsWith(".jsonl") ? history.resolve(word).toString() : word;
    }

    private static Bytes32 key(String name) {
        return KeyFile.read(directory.resolve(name + ".key")).publicKey();
    }
}
