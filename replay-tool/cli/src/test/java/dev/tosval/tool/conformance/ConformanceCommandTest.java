package dev.tosval.tool.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tosval.fixture.SavedAs;
import dev.tosval.fixture.Vectors;
import dev.tosval.tool.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConformanceCommandTest {
    private static final Path PUBLIC_VECTORS = Path.of("../../../shared/vectors/public/execution");
    private static final JsonNode CASES =
            Vectors.parse(Vectors.text(Vectors.CASES)).get("test_vectors");

    @ParameterizedTest
    @ValueSource(strings = {"scalar", "vector"})
    void shouldPassEveryAgentCaseWhenRunOnEitherKernel(String kernel) {
        assertThat(counts(runOn(kernel, Vectors.CASES.getParent()))).containsExactly(233, 0, 0, 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"scalar", "vector"})
    void shouldFailNoPublicVectorWhenRunOnEitherKernel(String kernel) {
        assumeTrue(Files.isDirectory(PUBLIC_VECTORS), "the tos-spec vectors are not beside the project");

        assertThat(counts(runOn(kernel, PUBLIC_VECTORS))).containsExactly(237, 106, 6, 0);
    }

    @ParameterizedTest
    @EnumSource
    void shouldPassWhenTheFileIsSavedAnotherWay(SavedAs form) {
        Cli run = Cli.runWithInput(form.encode(fileOf(sessionCase())), "conformance", "-", "--json");

        assertThat(counts(run.expect(0))).containsExactly(1, 0, 0, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /expected                                           | success           | false
            /expected                                           | error_code        | 256
            /expected                                           | verdict           | "Proof"
            /expected                                           | signer            | "owner"
            /expected                                           | key_id            | 987
            /expected                                           | index             | 5
            /expected                                           | fee_payer         | "K"
            /expected                                           | state_digest      | "K"
            /expected                                           | post_state        | null
            /expected/post_state                                | agent_accounts    | []
            /expected/post_state/global_state                   | total_energy      | 987
            /expected/post_state/agent_accounts/0/session_keys/0 | expiry_topoheight | 987
            """)
    void shouldFailAndSayWhyWhenOneExpectationIsChanged(String parent, String member, String value) {
        ObjectNode vector = sessionCase();
        vector.withObject(parent).set(member, Vectors.parse(value.replace("K", "ab".repeat(32))));

        JsonNode failure = run(vector).expect(1).json().at("/cases/0");

        assertThat(failure.get("name")).isEqualTo(vector.get("name"));
        assertThat(failure.get("reason").asText()).contains(member, "expected");
    }

    @Test
    void shouldCompareOnlyListedAgentFieldsWhenTheVectorNamesNoVerdict() {
        ObjectNode vector = sessionCase();
        vector.withObject("/expected").remove("verdict");
        vector.withObject("/expected/post_state").remove("accounts");
        ObjectNode agent = vector.withObject("/expected/post_state/agent_accounts/0");
        agent.retain("address", "status");
        run(vector).expect(0);

        agent.put("status", 1);
        assertThat(run(vector).expect(1).out()).contains("agent_accounts[0].status: expected 1, got 0");
    }

    @Test
    void shouldExcuseOnlyHostedTypesWhenSuccessIsExpectedOfARejection() {
        ObjectNode hosted = expectingSuccess(caseWith("verdict", "Unsupported"));
        ObjectNode hostedAndRejected = hosted.deepCopy();
        hostedAndRejected.withObject("/pre_state").remove(List.of("accounts", "agent_accounts"));
        ObjectNode rejected = expectingSuccess(caseWith("verdict", "AgentAccountFrozen"));

        assertThat(counts(run(hosted).expect(0))).containsExactly(0, 1, 0, 0);
        assertThat(counts(run(hostedAndRejected).expect(0))).containsExactly(0, 0, 1, 0);
        assertThat(counts(run(rejected).expect(1))).containsExactly(0, 0, 0, 1);
    }

    @Test
    void shouldSortCasesByKindWhenTheyHaveNoState() {
        String wire = sessionCase().at("/input/wire_hex").asText();
        Object[] cases = """
                {"input":{"kind":"tx_roundtrip","wire_hex":"W"},"pre_state":null,"expected":{"error_code":0}}
                {"input":{"kind":"tx_roundtrip","wire_hex":"W00"},"expected":{"error_code":256}}
                {"input":{"kind":"tx","wire_hex":"0xW"},"expected":{"error_code":256,"state_digest":""}}
                {"input":{"kind":" TX","wire_hex":"W"},"expected":{"success":false,"error_code":1024}}
                {"pre_state":{"accounts":[{"balance":-1}]},"expected":{"success":[]},"input":{"kind":"chain"}}
                {"input":{"kind":"block","txs":[{"wire_hex":"W"},{"tx":{}}]}}
                {"input":{"kind":"tx","wire_hex":"W"}}
                """.replace("W", wire).lines().toArray();

        assertThat(counts(run(cases).expect(1))).containsExactly(4, 2, 0, 1);
    }

    @Test
    void shouldExitWithTwoWhenAPathHasNoVectorsOrACaseIsUnreadable(@TempDir Path empty) {
        ObjectNode vector = sessionCase();
        vector.withObject("/pre_state/accounts/0").put("balance", 1e19);

        assertThat(run(vector).expect(2).err()).contains("standard input: line 1", "lost precision");
        assertThat(Cli.run("conformance", empty).expect(2).err()).contains("holds no test vectors");
        assertThat(Cli.run("conformance", Vectors.GENESIS).expect(2).err()).contains("holds no test vectors");
    }

    private static Cli runOn(String kernel, Path path) {
        Cli run = Cli.run("conformance", path, "--kernel", kernel, "--json").expect(0);
        assertThat(run.json().get("kernel").asText()).isEqualTo(kernel);
        return run;
    }

    private static ObjectNode sessionCase() {
        return caseWith("signer", "session");
    }

    private static ObjectNode caseWith(String member, String value) {
        return CASES.valueStream()
                .filter(vector -> vector.get("expected").path(member).asText().equals(value))
                .filter(vector -> vector.at("/input/kind").asText().equals("tx"))
                .findFirst()
                .orElseThrow()
                .deepCopy();
    }

    private static ObjectNode expectingSuccess(ObjectNode vector) {
        vector.putObject("expected").put("success", true).put("error_code", 0);
        return vector;
    }

    private static String fileOf(Object... cases) {
        return "{\"test_vectors\":" + Arrays.toString(cases) + "}\n";
    }

    private static Cli run(Object... cases) {
        return Cli.runWithInput(SavedAs.utf8(fileOf(cases)), "conformance", "-", "--json");
    }

    private static List<Integer> counts(Cli run) {
        return Stream.of("passed", "unsupported", "divergent", "failed")
                .map(name -> run.json().get(name).asInt())
                .toList();
    }
}
