package dev.tosval.tool.extensions;

import static dev.tosval.tool.extensions.RandomHistory.BOTH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.digest.StateRoot;
import dev.tosval.core.internal.engine.RuleSets;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.core.trust.TrustQueries;
import dev.tosval.core.trust.state.Feedback;
import dev.tosval.core.trust.state.Summary;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.state.StateDump;
import dev.tosval.history.internal.state.StateReader;
import dev.tosval.offheap.ChronicleStore;
import dev.tosval.pipeline.KernelChoice;
import dev.tosval.pipeline.Validator;
import dev.tosval.tool.Replayed;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One history under both rule sets, through each part of the validator that is not theirs. */
class ExtensionHistoryTest {
    private static final int BLOCKS = 200;
    private static final RandomHistory HISTORY = new RandomHistory(7);
    private static final List<Bytes32> ROOTS = new ArrayList<>();
    private static final List<byte[]> DUMPS = new ArrayList<>();

    @TempDir
    Path directory;

    @BeforeAll
    static void grow() throws IOException {
        while (HISTORY.blocks.size() < BLOCKS) {
            HISTORY.grow(true);
            ROOTS.add(StateRoot.of(HISTORY.store));
            ByteArrayOutputStream dump = new ByteArrayOutputStream();
            if (HISTORY.blocks.size() % 10 == 0) {
                StateDump.write(HISTORY.store, dump);
                DUMPS.add(dump.toByteArray());
            }
        }
        assertThat(HISTORY.acceptedTypes()).hasSize(5 + 11);
    }

    @Test
    void shouldLoadEachDumpToTheSameStateRoot() throws IOException {
        for (int i = 0; i < DUMPS.size(); i++) {
            Path dump = Files.write(directory.resolve("dump.json"), DUMPS.get(i));
            assertThat(StateReader.load(Input.open(dump), new MemoryStore(), new ChainRules(RuleBook.SOUND, BOTH)))
                    .isEqualTo(ROOTS.get(10 * i + 9));
        }
        assertThat(DUMPS).anyMatch(dump -> new String(dump, StandardCharsets.UTF_8).contains("release_requested_at"));
    }

    @Test
    void shouldSummarizeAsAWalkOverTheEntriesWould() {
        TrustQueries queries = new TrustQueries(HISTORY.state());
        List<Feedback> entries = queries.listFeedback(1, 1, 1_000);
        Set<Bytes32> some = Set.of(
                RandomHistory.KEYS.get(1).publicKey(), RandomHistory.KEYS.get(2).publicKey());
        assertThat(entries).extracting(Feedback::revoked).contains(true, false);
        for (Set<Bytes32> clients : List.of(Set.<Bytes32>of(), some)) {
            for (Bytes32 tag1 : RandomHistory.ASSETS) {
                for (Bytes32 tag2 : RandomHistory.ASSETS) {
                    Summary walked = entries.stream()
                            .filter(entry ->
                                    !entry.revoked() && (clients.isEmpty() || clients.contains(entry.client())))
                            .filter(entry -> (tag1.isZero() || tag1.equals(entry.tag1()))
                                    && (tag2.isZero() || tag2.equals(entry.tag2())))
                            .map(entry -> new Summary(1, BigInteger.valueOf(entry.scoreBps())))
                            .reduce(Summary.EMPTY, Summary::plus);
                    assertThat(queries.reputation(1, clients, tag1, tag2)).isEqualTo(walked);
                }
            }
        }
    }

    @Test
    void shouldMatchTheSequentialValidatorThroughThePipelineARollbackAndAReopening() {
        try (ChronicleStore store = RandomHistory.withGenesis(ChronicleStore.open(directory), BOTH);
                Validator validator = open(store)) {
            submit(validator, 0, 150);
            validator.rollback(40).join();
            assertThat(validator.stateRoot()).isEqualTo(ROOTS.get(109));
        }
        try (ChronicleStore store = ChronicleStore.open(directory)) {
            assertThatThrownBy(() -> Validator.builder(store)
                            .extensions(Set.of(Extension.ESCROW))
                            .open())
                    .hasMessageContaining("[escrow, trust], not [escrow]");
            try (Validator validator = open(store)) {
                validator.rollback(10).join();
                submit(validator, 100, BLOCKS);
                assertThat(validator.stateRoot()).isEqualTo(ROOTS.getLast());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"ESCROW, 128, 138", "TRUST, 24, 28", ", 24, 138"})
    void shouldNotDecodeTheTypesOfARuleSetThatIsOff(@Nullable Extension on, int firstOff, int lastOff) {
        TransactionDecoder all = new TransactionDecoder(RuleSets.of(BOTH));
        TransactionDecoder decoder = new TransactionDecoder(RuleSets.of(on == null ? Set.of() : Set.of(on)));
        for (Block block : HISTORY.blocks) {
            for (int i = 0; i < block.size(); i++) {
                int type = all.decode(block.transaction(i)).type();
                assertThat(decoder.decode(block.transaction(i)).fault())
                        .isEqualTo(type >= firstOff && type <= lastOff ? "the transaction type is unknown" : "");
            }
        }
    }

    @Test
    void shouldLeaveTheCommitmentsAndTheRootOfAPlainHistoryAlone() {
        Path example = Path.of("../../examples/agent-payments");
        assertThat(Replayed.of(example, BOTH).state().commitment())
                .isEqualTo(Replayed.of(example, Set.of()).state().commitment());
        assertThat(StateRoot.of(RandomHistory.withGenesis(new MemoryStore(), BOTH)))
                .isEqualTo(StateRoot.of(RandomHistory.withGenesis(new MemoryStore(), Set.of())));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            escrows     | {},{}                                                            | is given twice
            escrows     | {"state":"paid"}                                                 | state: expected one of [created,
            escrows     | {"task_id":"LONG"}                                               | the task id has 600 bytes
            identities  | {"agent":0}                                                      | number must be 1 to 2^62
            identities  | {"agent":1,"owner_mandate":1,"last_mandate":1}                   | has a zero owner
            identities  | {"agent":1,"owner":"KEY","owner_mandate":2,"last_mandate":1}     | not from 1 to its last
            identities  | {"agent":1,"owner":"KEY","owner_mandate":1,"last_mandate":1,"uri":"LONG"} | the URI has 600 bytes
            identities  | {"metadata":[{"key":"a"},{"key":"a"}]}                           | a metadata key is given twice
            feedback    | {"agent":1,"client":"KEY","index":1,"position":1,"score_bps":10001} | expected 0 to 10000
            feedback    | {"agent":1,"client":"KEY","index":1,"position":1},{"agent":1,"client":"KEY","index":2,"position":1} | position 1 is given twice
            validations | {"agent":1,"position":1,"validator_position":1}                  | the validator is zero
            """)
    void shouldNameTheFaultOfABadRecordInAStateFile(String member, String records, String fault) throws IOException {
        String filled = records.replace("KEY", "ab".repeat(32)).replace("LONG", "x".repeat(600));
        Path file = Files.writeString(directory.resolve("state.json"), "{\"" + member + "\":[" + filled + "]}");
        assertThatThrownBy(() ->
                        StateReader.load(Input.open(file), new MemoryStore(), new ChainRules(RuleBook.SOUND, BOTH)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("state.json", fault);
    }

    private static Validator open(StateStore store) {
        return Validator.builder(store)
                .mode(BlockMode.FILTER)
                .kernel(KernelChoice.SCALAR)
                .extensions(BOTH)
                .open();
    }

    private static void submit(Validator validator, int from, int to) {
        List<CompletableFuture<BlockResult>> results =
                HISTORY.blocks.subList(from, to).stream().map(validator::submit).toList();
        assertThat(results)
                .extracting(result -> result.join().commitment())
                .isEqualTo(HISTORY.results.subList(from, to).stream()
                        .map(BlockResult::commitment)
                        .toList());
    }
}
