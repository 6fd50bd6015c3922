package dev.tosval.tool.extensions;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.fixture.Vectors;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.state.StateDump;
import dev.tosval.history.internal.state.StateReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds the escrow and trust records from a dump as docs/commitments.md says, with none of our layouts. All in hex. */
class RecordLayoutsTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final String ZERO = "00".repeat(32);
    private static final List<String> STATES = List.of(
            "created", "funded", "pending_release", "challenged", "released", "refunded", "resolved", "expired");
    private static final List<String> MODES = List.of("none", "single", "committee", "dao_governance");

    private final Map<String, String> documented = new TreeMap<>();

    @Test
    void shouldStoreWhatBlocksMakeAsDocumented() throws IOException {
        RandomHistory history = new RandomHistory(7);
        Set<String> tablesSeen = new TreeSet<>();
        while (history.blocks.size() < 200) {
            history.grow(true);
            assertDocumented(history.store);
            documented.keySet().forEach(key -> tablesSeen.add(key.substring(0, 2)));
        }
        assertThat(String.join(" ", tablesSeen)).isEqualTo("20 21 22 30 31 32 33 34 35 36 37 38 39 3a 3b");
    }

    @Test
    void shouldStoreWhatOnlyAStateFileCanHoldAsDocumented(@TempDir Path directory) throws IOException {
        String state = """
                {"escrows": [
                  {"id": "AA", "state": "pending_release", "pending_release_amount": 1, "release_requested_at": 9,
                   "challenge_window": 18446744073709551615},
                  {"id": "BB", "state": "pending_release", "pending_release_amount": 1, "release_requested_at": 9},
                  {"id": "CC", "state": "pending_release", "pending_release_amount": 1, "release_requested_at": 9},
                  {"id": "DD", "state": "pending_release", "release_requested_at": 9, "arbitration_config":
                    {"mode": "committee", "arbiters": ["BB", "AA"], "threshold": 2, "fee_amount": 3, "allow_appeal": true}},
                  {"id": "EE", "state": "expired", "arbitration_config": {"mode": "none"}}],
                 "identities": [{"agent": 2, "owner": "AA", "owner_mandate": 1, "last_mandate": 3,
                   "operators": [{"address": "BB", "mandate": 2}, {"address": "11", "mandate": 3}]}],
                 "feedback": [{"agent": 5, "client": "BB", "index": 7, "position": 4, "score_bps": 1234}]}
                """;
        for (String key : List.of("AA", "BB", "CC", "DD", "EE", "11")) {
            state = state.replace('"' + key + '"', '"' + key.repeat(32) + '"');
        }
        MemoryStore store = new MemoryStore();
        StateReader.load(
                Input.open(Files.writeString(directory.resolve("state.json"), state)),
                store,
                new ChainRules(RuleBook.SOUND, RandomHistory.BOTH));

        assertDocumented(store);
        assertThat(documented.keySet()).filteredOn(key -> key.startsWith("22")).hasSize(2);
    }

    private void assertDocumented(StateStore store) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StateDump.write(store, out);
        JsonNode dump = Vectors.parse(out.toString(StandardCharsets.UTF_8));
        documented.clear();
        dump.path("escrows").forEach(this::addEscrow);
        addQueue(dump.path("escrows"));
        dump.path("identities").forEach(this::addIdentity);
        dump.path("feedback").forEach(this::addFeedback);
        dump.path("validations").forEach(this::addValidation);

        Map<String, String> stored = new TreeMap<>();
        for (int table = 0x20; table <= 0x3f; table++) {
            store.scan(
                    table,
                    (key, value, offset, length) -> stored.put(
                            HEX.formatHex(key.bytes(), 0, key.length()),
                            HEX.formatHex(value, offset, offset + length)));
        }
        assertThat(stored).isEqualTo(documented);
    }

    private void addEscrow(JsonNode escrow) {
        documented.put(
                "20" + hex(escrow, "id"),
                number(STATES.indexOf(escrow.get("state").asText()), 1)
                        + u64(escrow, "amount", "total_amount", "released_amount", "refunded_amount")
                        + u64(escrow, "challenge_deposit")
                        + slot(escrow, "pending_release_amount")
                        + slot(escrow, "release_requested_at")
                        + u64(escrow, "created_at", "updated_at", "timeout_at")
                        + hex(escrow, "payer")
                        + sized(utf8(escrow, "task_id"), 1)
                        + hex(escrow, "payee")
                        + hex(escrow, "asset")
                        + u64(escrow, "timeout_blocks", "challenge_window")
                        + number(escrow.get("challenge_deposit_bps").asInt(), 2)
                        + bool(escrow, "optimistic_release")
                        + optional(escrow, "arbitration_config", RecordLayoutsTest::arbitration));
    }

    private static String arbitration(JsonNode config) {
        return number(MODES.indexOf(config.get("mode").asText()), 1)
                + list(config.path("arbiters"), 2, JsonNode::asText)
                + optional(config, "threshold", threshold -> number(threshold.asInt(), 1))
                + u64(config, "fee_amount")
                + bool(config, "allow_appeal");
    }

    private void addQueue(JsonNode escrows) {
        List<String> entries = new ArrayList<>();
        for (JsonNode escrow : escrows) {
            if (escrow.get("state").asText().equals("pending_release")
                    && escrow.has("pending_release_amount")
                    && escrow.has("release_requested_at")) {
                BigInteger due = escrow.get("release_requested_at")
                        .bigIntegerValue()
                        .add(escrow.get("challenge_window").bigIntegerValue());
                String entry = number(due.bitLength() > 64 ? -1 : due.longValue(), 8) + hex(escrow, "id");
                entries.add(new BigInteger("1" + entry, 16).toString(2).substring(1));
            }
        }
        entries.sort(null);
        if (!entries.isEmpty()) {
            long earliest = Long.parseUnsignedLong(entries.getFirst().substring(0, 64), 2);
            documented.put("21", addNode(entries) + number(earliest, 8));
        }
    }

    /** Takes sorted strings of bits, adds their forks and returns their node. */
    private String addNode(List<String> entries) {
        String prefix = entries.getFirst();
        while (!entries.getLast().startsWith(prefix)) {
            prefix = prefix.substring(0, prefix.length() - 1);
        }
        String node = "%096x".formatted(new BigInteger("1" + prefix, 2));
        if (entries.size() > 1) {
            documented.put("22" + node, addNode(side(entries, prefix + "0")) + addNode(side(entries, prefix + "1")));
        }
        return node;
    }

    private static List<String> side(List<String> entries, String prefix) {
        return entries.stream().filter(entry -> entry.startsWith(prefix)).toList();
    }

    private void addIdentity(JsonNode identity) {
        String agent = u64(identity, "agent");
        documented.put(
                "30" + agent,
                agent
                        + hex(identity, "registration")
                        + hex(identity, "owner")
                        + u64(identity, "owner_mandate", "last_mandate")
                        + optional(identity, "account", JsonNode::asText)
                        + sized(utf8(identity, "uri"), 2)
                        + list(
                                identity.path("metadata"),
                                1,
                                entry -> sized(utf8(entry, "key"), 1) + sized(hex(entry, "value"), 2))
                        + list(identity.path("operators"), 1, one -> hex(one, "address") + u64(one, "mandate")));
        keepHighest("33", agent);
        if (!hex(identity, "registration").equals(ZERO)) {
            documented.put("34" + hex(identity, "registration"), agent);
        }
        if (identity.has("account")) {
            documented.put("35" + hex(identity, "account"), agent);
        }
    }

    private void addFeedback(JsonNode entry) {
        String agent = u64(entry, "agent");
        String client = hex(entry, "client");
        String key = agent + client + u64(entry, "index");
        int bps = entry.get("score_bps").asInt();
        documented.put(
                "31" + key,
                key
                        + u64(entry, "position")
                        + number(bps, 2)
                        + hex(entry, "tag1")
                        + hex(entry, "tag2")
                        + u64(entry, "given_at")
                        + bool(entry, "revoked")
                        + u64(entry, "responses"));
        keepHighest("33", agent);
        keepHighest("36" + agent + client, u64(entry, "index"));
        addPosition("37" + agent, u64(entry, "position"), key);
        if (!entry.get("revoked").asBoolean()) {
            addScore("3a" + agent, bps, client, hex(entry, "tag1"), hex(entry, "tag2"));
        }
    }

    private void addValidation(JsonNode request) {
        String agent = u64(request, "agent");
        String validator = hex(request, "validator");
        String key = agent + hex(request, "request_hash");
        documented.put(
                "32" + key,
                key
                        + validator
                        + u64(request, "position", "validator_position")
                        + optional(request, "response_bps", bps -> number(bps.asInt(), 2))
                        + hex(request, "tag")
                        + u64(request, "updated_at"));
        keepHighest("33", agent);
        addPosition("38" + agent, u64(request, "position"), key);
        addPosition("39" + validator, u64(request, "validator_position"), key);
        if (request.has("response_bps")) {
            addScore("3b" + agent, request.get("response_bps").asInt(), validator, hex(request, "tag"), ZERO);
        }
    }

    private void addPosition(String listing, String position, String key) {
        documented.put(listing + position, key);
        keepHighest(listing + number(0, 8), position);
    }

    private void keepHighest(String key, String number) {
        documented.merge(key, number, (old, _) -> old.compareTo(number) > 0 ? old : number);
    }

    private void addScore(String tableAndAgent, int bps, String author, String tag1, String tag2) {
        Stream.of(author, ZERO)
                .flatMap(start -> Stream.of(start + tag1, start + ZERO))
                .flatMap(start -> Stream.of(start + tag2, start + ZERO))
                .distinct()
                .map(filter -> tableAndAgent + Blake3.of(HEX.parseHex(filter), 0, 96))
                .forEach(key -> documented.merge(key, number(1, 8) + "%032x".formatted(bps), RecordLayoutsTest::sum));
    }

    /** The count and the sum never carry into each other, so they add as one number. */
    private static String sum(String tally, String other) {
        return "%048x".formatted(new BigInteger(tally, 16).add(new BigInteger(other, 16)));
    }

    private static String list(JsonNode items, int countBytes, Function<JsonNode, String> item) {
        return number(items.size(), countBytes) + items.valueStream().map(item).collect(Collectors.joining());
    }

    private static String optional(JsonNode object, String name, Function<JsonNode, String> value) {
        return object.has(name) ? "01" + value.apply(object.get(name)) : "00";
    }

    private static String slot(JsonNode object, String name) {
        return (object.has(name) ? "01" : "00") + u64(object, name);
    }

    private static String bool(JsonNode object, String name) {
        return object.get(name).asBoolean() ? "01" : "00";
    }

    private static String u64(JsonNode object, String... names) {
        return Stream.of(names)
                .map(name -> number(object.path(name).bigIntegerValue().longValue(), 8))
                .collect(Collectors.joining());
    }

    private static String sized(String bytes, int lengthBytes) {
        return number(bytes.length() / 2, lengthBytes) + bytes;
    }

    private static String number(long value, int bytes) {
        return HEX.toHexDigits(value, 2 * bytes);
    }

    private static String hex(JsonNode object, String name) {
        return object.path(name).asText(ZERO);
    }

    private static String utf8(JsonNode object, String name) {
        return HEX.formatHex(object.get(name).asText().getBytes(StandardCharsets.UTF_8));
    }
}
