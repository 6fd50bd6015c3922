package dev.tosval.tool.replay;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.SequentialValidator;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.fixture.Vectors;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.chain.HistoryFiles;
import dev.tosval.history.internal.state.StateDump;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Computes both hashes from docs/commitments.md alone: from state files and verdict lines, with none of our layouts. */
class CommitmentsTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final String ZERO = "00".repeat(32);
    private static final List<String> ROLES = List.of("", "account", "owner", "controller", "session");

    // These are a format: records and checkpoints that users hold depend on them.
    private static final String GENESIS_ROOT = "0428f7a754ab45f86e96e70caa53f0d2d7dd3733e3afe13a35f6dadc17bdfb4e";
    private static final String FINAL_ROOT = "9ea50b52d8c047b1c855a952752b87b46836c5855d31d3fa0b9f92899118787f";
    private static final String FINAL_COMMITMENT = "416d513259c0ebad4189284a3e407d6954cf742175935d0094260194725c208b";

    /** As the first release gives it. Block 77 has a privacy transaction, which that release left Unsupported. */
    private static final String COMMITMENT_AT_76 = "434ef3776c78139d0c00c7d08b1d0e1d57b589133e281a5b1932ad090323c755";

    @Test
    void shouldComputeTheChainsRootsAndEveryCommitmentAsDocumented() throws IOException {
        HistoryFiles history = HistoryFiles.in(Vectors.CHAIN);
        MemoryStore store = new MemoryStore(0);
        String commitment = history.loadGenesis(store, Set.of(), System.in).toString();
        Map<String, String> before = records(dump(store));
        assertThat(root(before)).isEqualTo(commitment).isEqualTo(GENESIS_ROOT);

        Map<Long, List<JsonNode>> verdicts = Chains.verdictsTo(Long.MAX_VALUE).stream()
                .collect(Collectors.groupingBy(line -> line.get("topoheight").asLong()));
        SequentialValidator validator = new SequentialValidator(store);
        try (BlockReader reader = history.openBlocks(System.in)) {
            for (Block block = new Block(0); reader.next(block); ) {
                Bytes32 actual = validator.apply(block, BlockMode.FILTER).commitment();
                Map<String, String> after = records(dump(store));
                List<JsonNode> lines = verdicts.getOrDefault(block.topoheight(), List.of());
                commitment = commitment(commitment, block.topoheight(), lines, before, after);
                assertThat(actual).as("block %d", block.topoheight()).hasToString(commitment);
                before = after;
            }
        }
        assertThat(commitment).isEqualTo(FINAL_COMMITMENT);
        assertThat(Chains.replayTo(76).json().get("commitment").asText()).isEqualTo(COMMITMENT_AT_76);
        assertThat(root(records(Vectors.parse(Vectors.text(Vectors.FINAL_STATE)))))
                .isEqualTo(validator.stateRoot().toString())
                .isEqualTo(FINAL_ROOT);
    }

    @Test
    void shouldGiveTheValuesOfTheDocumentsExample(@TempDir Path directory) throws IOException {
        String address = "11".repeat(32);
        Files.writeString(
                directory.resolve("genesis.json"),
                "{\"network_chain_id\":3,\"accounts\":[{\"address\":\"" + address + "\",\"balance\":1000}]}");
        Files.writeString(
                directory.resolve("blocks.jsonl"),
                "{\"topoheight\":1,\"txs\":[\"00\"],\"miner\":\"" + address + "\",\"reward\":24}");

        JsonNode result = Chains.run(List.of(directory)).expect(0).json();

        assertThat(Files.readString(Path.of("../../docs/commitments.md")))
                .contains(
                        result.get("genesis_root").asText(),
                        result.get("commitment").asText(),
                        result.get("state_root").asText());
    }

    private static String root(Map<String, String> records) {
        StringBuilder bytes = new StringBuilder(ascii("tosval/state/1"));
        records.forEach((key, value) -> bytes.append(packed(key, value)));
        return sha256(bytes);
    }

    private static String commitment(
            String previous,
            long topoheight,
            List<JsonNode> verdicts,
            Map<String, String> before,
            Map<String, String> after) {
        StringBuilder bytes = new StringBuilder(
                ascii("tosval/block/1") + previous + number(topoheight, 8) + number(verdicts.size(), 4));
        for (JsonNode line : verdicts) {
            String verdict = line.get("verdict").asText();
            bytes.append(line.path("hash").asText(ZERO))
                    .append(number(line.get("code").asInt(), 2));
            bytes.append(number(verdict.length(), 1)).append(ascii(verdict));
            if (verdict.equals("Accepted")) {
                bytes.append(number(ROLES.indexOf(line.get("signer").asText()), 1))
                        .append(u64(line, "key_id"));
            }
        }
        Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .sorted()
                .filter(key -> !Objects.equals(before.get(key), after.get(key)))
                .forEach(key -> bytes.append(packed(key, after.get(key))));
        return sha256(bytes);
    }

    /** Returns values by key, both in hex, which sorts as the bytes do. */
    private static Map<String, String> records(JsonNode state) {
        Map<String, String> records = new TreeMap<>();
        records.put(
                "01",
                number(state.get("network_chain_id").asInt(), 1)
                        + u64(state.get("global_state"), "block_height", "total_burned", "total_supply", "timestamp"));
        state.path("agent_accounts").forEach(agent -> addAgent(agent, records));
        for (JsonNode multisig : state.path("multisig_configs")) {
            String participants = list(multisig.path("participants"), 1, JsonNode::asText);
            records.put(
                    "07" + text(multisig, "address"),
                    number(multisig.get("threshold").asInt(), 1) + participants);
        }
        for (JsonNode account : state.path("accounts")) {
            String address = text(account, "address");
            int parts = (records.containsKey("04" + address) ? 1 : 0) + (records.containsKey("07" + address) ? 2 : 0);
            String numbers = u64(account, "balance", "nonce", "frozen", "energy", "flags");
            records.put("02" + address, numbers + number(parts, 1) + text(account, "data"));
            account.path("assets")
                    .forEach(asset -> records.put("03" + address + text(asset, "asset"), u64(asset, "balance")));
        }
        state.path("energy_resources").forEach(energy -> records.put("08" + text(energy, "address"), energy(energy)));
        for (JsonNode name : state.path("tns_names")) {
            records.put("09" + (ascii(text(name, "name")) + ZERO + ZERO).substring(0, 128), text(name, "owner"));
            records.put("0a" + text(name, "owner"), "");
        }
        state.path("contracts")
                .forEach(contract -> records.put("0b" + text(contract, "hash"), text(contract, "module")));
        return records;
    }

    private static void addAgent(JsonNode agent, Map<String, String> records) {
        String address = text(agent, "address");
        records.put(
                "04" + address,
                text(agent, "controller")
                        + text(agent, "policy_hash")
                        + number(agent.get("status").asInt(), 1)
                        + optional(agent, "energy_pool")
                        + optional(agent, "session_key_root"));
        for (JsonNode key : agent.path("session_keys")) {
            String head = u64(key, "key_id") + text(key, "public_key") + u64(key, "expiry_topoheight");
            records.put(
                    "05" + address + u64(key, "key_id"),
                    head
                            + u64(key, "max_value_per_window")
                            + list(key.path("allowed_targets"), 2, JsonNode::asText)
                            + list(key.path("allowed_assets"), 2, JsonNode::asText));
            records.merge("06" + address, head, String::concat);
        }
    }

    private static String energy(JsonNode energy) {
        String[] term = {"duration_days", "freeze_height", "unlock_height"};
        return list(
                        energy.path("freeze_records"),
                        4,
                        freeze -> u64(freeze, "amount", "energy_gained") + u64(freeze, term))
                + list(
                        energy.path("delegated_records"),
                        4,
                        delegation -> list(
                                        delegation.path("entries"),
                                        4,
                                        entry -> text(entry, "delegatee") + u64(entry, "amount"))
                                + u64(delegation, term))
                + list(energy.path("pending_unfreezes"), 4, pending -> u64(pending, "amount", "expire_height"));
    }

    private static String packed(String key, @Nullable String value) {
        return number(key.length() / 2, 1) + key + (value == null ? "ffffffff" : number(value.length() / 2, 4) + value);
    }

    private static String list(JsonNode items, int countBytes, Function<JsonNode, String> item) {
        return number(items.size(), countBytes) + items.valueStream().map(item).collect(Collectors.joining());
    }

    private static String optional(JsonNode object, String name) {
        return object.has(name) ? "01" + text(object, name) : "00" + ZERO;
    }

    private static String u64(JsonNode object, String... names) {
        return Stream.of(names)
                .map(name -> number(object.path(name).bigIntegerValue().longValue(), 8))
                .collect(Collectors.joining());
    }

    private static String number(long value, int bytes) {
        return HEX.toHexDigits(value, 2 * bytes);
    }

    private static String text(JsonNode object, String name) {
        return object.get(name).asText();
    }

    private static String ascii(String text) {
        return HEX.formatHex(text.getBytes(StandardCharsets.UTF_8));
    }

    private static String sha256(CharSequence hex) {
        byte[] bytes = HEX.parseHex(hex);
        SHA256Digest digest = new SHA256Digest();
        digest.update(bytes, 0, bytes.length);
        byte[] hash = new byte[32];
        digest.doFinal(hash, 0);
        return HEX.formatHex(hash);
    }

    private static JsonNode dump(StateStore store) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StateDump.write(store, out);
        return Vectors.parse(out.toString(StandardCharsets.UTF_8));
    }
}
