package dev.tosval.history.internal.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import dev.tosval.fixture.SavedAs;
import dev.tosval.fixture.Vectors;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.io.Input;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StateFileTest {
    private static final String KEY = "ab".repeat(32);
    private static final String FINAL_STATE = Vectors.text(Vectors.FINAL_STATE);

    @Test
    void shouldDumpWhatItLoadedWhenTheFileIsCanonical() throws IOException {
        assertThat(Vectors.parse(reload(FINAL_STATE))).isEqualTo(Vectors.parse(FINAL_STATE));
    }

    @Test
    void shouldGiveEachVectorsDumpAndDigestWhenLoadingItsPostState() throws IOException {
        int compared = 0;
        for (JsonNode vector : Vectors.parse(Vectors.text(Vectors.CASES)).get("test_vectors")) {
            JsonNode state = vector.at("/expected/post_state");
            if (!state.isNull()) {
                assertThat(Vectors.parse(reload(state.toString()))).isEqualTo(state);
                assertThat(StateDigest.of(load(SavedAs.utf8(state.toString()))))
                        .hasToString(vector.at("/expected/state_digest").asText());
                compared++;
            }
        }
        assertThat(compared).isEqualTo(89);
    }

    @ParameterizedTest
    @EnumSource
    void shouldDumpTheSameBytesWhenTheFileIsSavedAnotherWay(SavedAs form) throws IOException {
        assertThat(dump(load(form.encode(FINAL_STATE)))).isEqualTo(reload(FINAL_STATE));
    }

    @Test
    void shouldApplyDefaultsAndSortWhenMembersAreAbsentNullOrOutOfOrder() throws IOException {
        String dump = reload("""
                {"host_records":[{"value":"0A","key":"K"}],"remark":{"a":[1.5]},"contracts":null,
                 "tns_names":[{"name":"é\\"😀","owner":"K"}],
                 "energy_resources":[{"freeze_records":[{"amount":150000000,"duration_days":null}],
                                      "frozen_tos":299999999,"energy":5,"address":"K"}],
                 "accounts":[{"balance":18446744073709551615,"address":"K","energy":9,"data":"0xFF"},{"nonce":null}]}
                """.replace("K", KEY));

        assertThat(dump).isEqualTo("""
                {"network_chain_id":0,"global_state":{"total_supply":0,"total_burned":0,"total_energy":5,\
                "block_height":0,"timestamp":0},
                "accounts":[
                {"address":"Z","balance":0,"nonce":0,"frozen":0,"energy":0,"flags":0,"data":""},
                {"address":"K","balance":18446744073709551615,"nonce":0,"frozen":200000000,"energy":5,"flags":0,\
                "data":"ff"}],
                "energy_resources":[
                {"address":"K","energy":5,"frozen_tos":200000000,"freeze_records":[{"amount":100000000,\
                "energy_gained":0,"duration_days":7,"freeze_height":0,"unlock_height":0}]}],
                "tns_names":[
                {"name":"é\\"😀","owner":"K"}],
                "host_records":[
                {"key":"K","value":"0a"}]}
                """.replace("K", KEY).replace("Z", Bytes32.ZERO.toString()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"accounts":[{"balance":1e19}]}                   | balance: '1e19' is floating-point
            {"accounts":[{"balance":"1.0E10"}]}               | may have lost precision
            {"accounts":[{"balance":0.5}]}                    | may have lost precision
            {"accounts":[{"balance":18446744073709551616}]}   | out of range
            {"accounts":[{"balance":-1}]}                     | out of range
            {"accounts":[{"balance":"1,000"}]}                | not a whole number
            {"accounts":[{"balance":""}]}                     | not a whole number
            {"accounts":[{"balance":true}]}                   | balance: expected a number, found a boolean
            {"accounts":[{"balance":1,"balance":2}]}          | "balance" is given twice
            {"accounts":[{"address":"abcd"}]}                 | address: 'abcd' is not 32 bytes
            {"accounts":[{"data":"xyz"}]}                     | is not hex
            {"accounts":[{"address":"K"},{"address":"K"}]}    | is given twice
            {"accounts":[null]}                               | found null
            {"accounts":{}}                                   | accounts: expected an array
            {"accounts":[{"balance":1                         | cut short
            {"accounts":[],}                                  | not valid JSON
            {"accounts":[]}{}                                 | more follows
            {"network_chain_id":4}                            | expected 0 to 3
            {"agent_accounts":[{"status":2}]}                 | expected 0 to 1
            {"agent_accounts":[{"owner":"K"}]}                | is not its address
            {"agent_accounts":[{"address":"K","controller":"K"}]} | is not among the accounts
            {"topoheight":1,"txs":[]}                         | not a state
            ``                                                | the file is empty
            """)
    void shouldNameFileLineAndCauseWhenTheStateIsBad(String state, String cause) {
        assertThatThrownBy(() -> load(SavedAs.utf8("\n\n" + state.replace("K", KEY))))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("state.json: line 3")
                .hasMessageContaining(cause);
    }

    @Test
    void shouldLeaveNoUsableStoreWhenOnlyTheGzipChecksumIsWrong() {
        byte[] file = SavedAs.gzip(FINAL_STATE);
        file[file.length - 6] ^= 1;
        MemoryStore store = new MemoryStore();

        assertThatThrownBy(() ->
                        StateReader.load(Input.of("s", new ByteArrayInputStream(file)), store, ChainRules.DEFAULT))
                .hasMessageContaining("gzip data is corrupt");
        assertThat(Genesis.isLoaded(store)).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"chain_id":3,"accounts":[]}                                                   | chain_id       | network_chain_id
            {"global_state":{"blockHeight":3}}                                             | blockHeight    | block_height
            {"accounts":[{"address":"A","Balance":1},{"address":"B","Balance":2}]}         | Balance        | balance
            {"accounts":[{"address":"A","assets":[{"asset":"B","amount":1}]}]}             | amount         | asset
            {"accounts":[{"address":"A"}],"agent_accounts":[{"address":"A","controller":"B","session_keys":[{"max_value_per_window":1,"allowed_target":[]}]}]} | allowed_target | allowed_targets
            {"accounts":[{"address":"A"}],"energy_resources":[{"address":"A","pending_unfreezes":[{"unlock_height":1}]}]} | unlock_height | expire_height
            {"contracts":[{"hash":"A","modules":"00"}]}                                    | modules        | module
            """)
    void shouldWarnOnceOfAnUnknownMemberWithTheNearestKnownOne(String state, String unknown, String nearest) {
        String file = state.replace("\"A\"", '"' + "0a".repeat(32) + '"').replace("\"B\"", '"' + "0b".repeat(32) + '"');

        assertThat(warningsOf(file))
                .singleElement()
                .asString()
                .contains("state.json: line 1", '"' + unknown + '"', "nearest known one is \"" + nearest + '"');
    }

    @Test
    void shouldNameTheOptionWithoutWhichAListIsIgnored() {
        assertThat(warningsOf("{\"escrows\":[{},{}],\"identities\":[],\"balance_history\":[{\"since\":0}]}"))
                .satisfiesExactly(
                        first -> assertThat(first).contains("\"escrows\" is ignored without --extensions escrow"),
                        second -> assertThat(second).contains("\"balance_history\" is ignored without --rules node"));
    }

    @Test
    void shouldWarnOfNothingInItsOwnDump() {
        assertThat(warningsOf(FINAL_STATE)).isEmpty();
    }

    private static List<String> warningsOf(String state) {
        List<String> warnings = new ArrayList<>();
        Input input = Input.of("state.json", new ByteArrayInputStream(SavedAs.utf8(state)))
                .warnTo(warnings::add);
        StateReader.load(input, new MemoryStore(), ChainRules.DEFAULT);
        return warnings;
    }

    private static String reload(String state) throws IOException {
        return dump(load(SavedAs.utf8(state)));
    }

    private static StateStore load(byte[] file) {
        StateStore store = new MemoryStore();
        StateReader.load(Input.of("state.json", new ByteArrayInputStream(file)), store, ChainRules.DEFAULT);
        return store;
    }

    private static String dump(StateStore store) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StateDump.write(store, out);
        return out.toString(StandardCharsets.UTF_8);
    }
}
