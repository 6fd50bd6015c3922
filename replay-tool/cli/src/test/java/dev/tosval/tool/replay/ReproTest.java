package dev.tosval.tool.replay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.Genesis;
import dev.tosval.core.SequentialValidator;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.builder.AgentPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.fixture.Vectors;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.chain.HistoryFiles;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.replay.Repro;
import dev.tosval.history.internal.state.StateDump;
import dev.tosval.tool.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproTest {
    private static final PrivateKey OWNER = key(1);
    private static final PrivateKey STRANGER = key(2);
    private static final PrivateKey SESSION = key(3);

    @TempDir
    private Path directory;

    @Test
    void shouldKeepOnlyTheTransactionsAndAccountsThatMatter() throws IOException {
        Bytes32 shop = key(4).publicKey();
        MemoryStore store = new MemoryStore();
        Genesis genesis = new Genesis(store);
        IntStream.range(1, 20)
                .forEach(seed -> genesis.account(Account.of(key(seed).publicKey(), 1_000_000)));
        genesis.finish(new Globals(3, 0, 0, 0, 0));
        StateDump.write(store, directory.resolve("genesis.json"));
        SessionKey capped = new SessionKey(7, SESSION.publicKey(), 100, 10_000, List.of(), List.of());
        List<byte[]> transactions = List.of(
                signed(STRANGER, 0, Payload.transfer(shop, 1), STRANGER),
                signed(OWNER, 0, AgentPayloads.register(key(5).publicKey(), shop), OWNER),
                signed(STRANGER, 1, Payload.transfer(shop, 1), STRANGER),
                signed(OWNER, 1, AgentPayloads.addSessionKey(capped), OWNER),
                signed(OWNER, 2, Payload.transfer(shop, 500), SESSION),
                signed(STRANGER, 2, Payload.transfer(shop, 1), STRANGER));
        List<String> hex = transactions.stream().map(HexFormat.of()::formatHex).toList();
        Files.writeString(
                directory.resolve("blocks.jsonl"),
                new JsonObject().put("topoheight", 9).put("txs", hex).toString());
        Path repro = directory.resolve("repro");

        JsonNode original = Cli.run("replay", directory, "--repro", repro, "--json")
                .expect(1)
                .json()
                .get("invalid_block");
        JsonNode again = Cli.run("replay", repro, "--json").expect(1).json().get("invalid_block");

        assertThat(original.get("reason").asText()).contains("session key 7", "10000", "15500");
        assertThat(again.get("reason")).isEqualTo(original.get("reason"));
        assertThat(Vectors.parse(Files.readString(repro.resolve("blocks.jsonl")))
                        .get("txs"))
                .extracting(JsonNode::asText)
                .containsExactly(hex.get(1), hex.get(3), hex.get(4));
        assertThat(Vectors.parse(Files.readString(repro.resolve("genesis.json")))
                        .get("accounts"))
                .extracting(account -> account.get("address").asText())
                .containsExactly(OWNER.publicKey().toString());
        Cli.run("replay", directory, "--repro", directory).expect(2);
    }

    @Test
    void shouldCutTheStateDownForEveryKindOfRejectionInTheChain() throws IOException {
        HistoryFiles history = HistoryFiles.in(Vectors.CHAIN);
        MemoryStore store = new MemoryStore();
        history.loadGenesis(store, Set.of(), System.in);
        SequentialValidator validator = new SequentialValidator(store);
        Set<Verdict> seen = EnumSet.of(Verdict.ACCEPTED);
        try (BlockReader reader = history.openBlocks(System.in)) {
            for (Block block = new Block(0); reader.next(block); ) {
                BlockResult result = validator.apply(block, BlockMode.FILTER);
                int[] novel = IntStream.range(0, result.size())
                        .filter(index -> seen.add(result.transaction(index).verdict()))
                        .toArray();
                if (novel.length > 0) {
                    store.undo();
                    for (int index : novel) {
                        requireSmallRepro(store, block, result, index);
                    }
                    validator = new SequentialValidator(store);
                    validator.apply(block, BlockMode.FILTER);
                }
            }
        }
        assertThat(seen).hasSizeGreaterThan(50);
    }

    private void requireSmallRepro(MemoryStore store, Block block, BlockResult result, int index) throws IOException {
        Block invalid = new Block(block.topoheight());
        IntStream.rangeClosed(0, index)
                .filter(i -> i == index || result.transaction(i).isAccepted())
                .forEach(i -> invalid.add(block.transaction(i)));
        BlockResult refusal = new SequentialValidator(store).check(invalid, BlockMode.ATOMIC);

        // It throws unless the files that it wrote fail in the same way.
        Repro repro = Repro.write(store, invalid, BlockMode.ATOMIC, refusal, directory);

        assertThat(repro.wholeState()).as("%s", result.transaction(index)).isFalse();
    }

    private static byte[] signed(PrivateKey source, long nonce, Payload payload, PrivateKey signer) {
        return new TransactionBuilder(3, source.publicKey(), payload)
                .nonce(nonce)
                .sign(signer);
    }

    private static PrivateKey key(int seed) {
        byte[] bytes = new byte[32];
        bytes[0] = (byte) seed;
        return PrivateKey.fromSeed(bytes);
    }
}
