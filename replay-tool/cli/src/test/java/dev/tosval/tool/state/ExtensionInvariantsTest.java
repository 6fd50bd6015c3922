package dev.tosval.tool.state;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.HeadRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.SortedRecords;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.StateStore;
import dev.tosval.fixture.Vectors;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.records.Violations;
import dev.tosval.history.internal.records.inspect.ExtensionInvariants;
import dev.tosval.history.internal.state.StateReader;
import dev.tosval.tool.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On the task-escrow example, which has a release pending at topoheight 4 and every kind of trust record at 17. */
class ExtensionInvariantsTest {
    private static final String BOTH = "--extensions=escrow,trust";

    @TempDir
    private static Path directory;

    @BeforeAll
    static void replayAndFindNothingWrong() {
        Path store = directory.resolve("store");
        for (int to : new int[] {2, 4, 15, 17}) {
            Cli.run(
                            "replay",
                            "../../examples/task-escrow",
                            BOTH,
                            "--mode=filter",
                            "--kernel=scalar",
                            "--to",
                            to,
                            "--state",
                            store,
                            "--dump-state",
                            dump(to))
                    .expect(0);
            Cli.run("state", "check", store).expect(0);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    4  | escrows     | released_amount        | 1          | has a total that is not what it holds
                    4  | escrows     | challenge_deposit      | 2000000001 | has challenge deposits above its total
                    4  | escrows     | pending_release_amount | 2000000001 | has a pending release of more than it holds
                    4  | escrows     | release_requested_at   | null       | will never settle
                    4  | escrows     | state                  | "funded"   | is funded, and has a pending release
                    2  | escrows     | state                  | "refunded" | is refunded, and still holds funds
                    2  | escrows     | payer                  | null       | has a payer that does not exist
                    17 | feedback    | agent                  | 2          | belongs to no identity
                    17 | validations | agent                  | 2          | belongs to no identity
                    """)
    void shouldFindWhatLoadsButNoRuleCouldMake(int at, String list, String member, String value, String fault)
            throws IOException {
        JsonNode state = Vectors.parse(Files.readString(dump(at)));
        ((ObjectNode) state.get(list).get(0)).set(member, Vectors.parse(value));

        assertThat(check(state).expect(1).json().get("problems"))
                .singleElement()
                .asString()
                .contains(fault);
    }

    @ParameterizedTest
    @CsvSource({
        "4, 0x21, release_queue_21 disagrees with the records",
        "4, 0x20, is malformed",
        "17, 0x30, identity 1 is malformed",
        "17, 0x33, trust_index_33 disagrees with the records",
        "17, 0x3a, trust_index_3a 0000",
        "17, 0x3b, trust_index_3b 0000"
    })
    void shouldFindARecordThatRebuildsDifferently(int at, int table, String fault) {
        assertThat(violationsAfter(at, table, value -> Arrays.copyOf(value, value.length + 1)))
                .singleElement()
                .asString()
                .contains(fault);
    }

    @ParameterizedTest
    @CsvSource({"0x20, has the unknown state 255", "0x30, identity 1 ", "0x31, breaks a rule", "0x32, breaks a rule"})
    void shouldBlameOnlyTheRecordThatIsNonsense(int table, String fault) {
        List<String> found = violationsAfter(17, table, value -> {
            Arrays.fill(value, (byte) -1);
            return value;
        });

        assertThat(found).anyMatch(line -> line.contains(fault)).noneMatch(line -> line.contains("index"));
    }

    @Test
    void shouldFindTheRecordsOfARuleSetThatIsOff() {
        StateStore store = load(17);
        Ledger ledger = new Ledger(store);
        Bytes32 root = HeadRecord.genesisRoot(ledger.head());
        HeadRecord.write(ledger.head(), root, root, Set.of(Extension.TRUST), RuleBook.SOUND);
        ledger.overlay().changes().collectAll();
        store.load(ledger.overlay().changes().after());

        assertThat(violations(store))
                .singleElement()
                .asString()
                .startsWith("escrow ")
                .endsWith("that is off");
    }

    @Test
    void shouldPassMoreEscrowsThanAreRebuiltOnTheHeap() throws IOException {
        JsonNode state = Vectors.parse(Files.readString(dump(4)));
        ArrayNode escrows = (ArrayNode) state.get("escrows");
        for (int i = 0; i < 1_100; i++) {
            ObjectNode escrow = escrows.get(0).deepCopy();
            escrows.add(escrow.put("id", "%064x".formatted(i)).put("release_requested_at", i % 5));
        }

        check(state).expect(0);
    }

    private static Cli check(JsonNode state) throws IOException {
        return Cli.run(
                "state",
                "check",
                Files.writeString(directory.resolve("edited.json"), state.toString()),
                BOTH,
                "--json");
    }

    /** Changes the value of a table's first record behind the rules' back. */
    private static List<String> violationsAfter(int at, int table, UnaryOperator<byte[]> change) {
        StateStore store = load(at);
        RecordList changed = new RecordList();
        try (SortedRecords records = new SortedRecords(store, table)) {
            assertThat(records.next()).isTrue();
            byte[] value = change.apply(records.row().toArray());
            changed.add(records.key(), value, 0, value.length);
        }
        store.load(changed);
        return violations(store);
    }

    private static List<String> violations(StateStore store) {
        Violations violations = new Violations(store);
        ExtensionInvariants.check(store, violations);
        return violations.found();
    }

    private static StateStore load(int at) {
        StateStore store = new MemoryStore();
        StateReader.load(
                Input.open(dump(at)), store, new ChainRules(RuleBook.SOUND, Set.of(Extension.ESCROW, Extension.TRUST)));
        return store;
    }

    private static Path dump(int topoheight) {
        return directory.resolve(topoheight + ".json");
    }
}
