package dev.tosval.tool.extensions;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.escrow.EscrowQueries;
import dev.tosval.core.escrow.state.Escrow;
import dev.tosval.core.trust.TrustQueries;
import dev.tosval.core.trust.state.Feedback;
import dev.tosval.core.trust.state.Identity;
import dev.tosval.core.trust.state.Validation;
import dev.tosval.fixture.Vectors;
import dev.tosval.pipeline.KernelChoice;
import dev.tosval.pipeline.Validator;
import dev.tosval.server.escrow.EscrowMethods;
import dev.tosval.server.rpc.Access;
import dev.tosval.server.rpc.Call;
import dev.tosval.server.rpc.Caller;
import dev.tosval.server.rpc.JsonRpc;
import dev.tosval.server.rpc.Lane;
import dev.tosval.server.trust.TrustMethods;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtensionMethodsTest {
    private static final RandomHistory HISTORY = new RandomHistory(7);

    private final Validator validator = Validator.builder(HISTORY.store)
            .threads(1)
            .kernel(KernelChoice.SCALAR)
            .open();
    private final JsonRpc rpc = new JsonRpc(
            Stream.concat(EscrowMethods.on(validator).stream(), TrustMethods.on(validator).stream())
                    .toList(),
            fault -> {
                throw new AssertionError(fault);
            });
    private final TrustQueries trust = new TrustQueries(HISTORY.state());

    @BeforeAll
    static void growUntilEveryQueryHasAnAnswer() {
        while (new TrustQueries(HISTORY.state()).listFeedback(1, 1, 99).stream().noneMatch(Feedback::revoked)
                || new TrustQueries(HISTORY.state())
                                .validationSummary(1, Set.of(), Bytes32.ZERO)
                                .count()
                        == 0
                || new EscrowQueries(HISTORY.state()).pendingReleases(1).isEmpty()) {
            HISTORY.grow(true);
        }
    }

    @AfterEach
    void close() {
        validator.close();
    }

    @Test
    void shouldShowAnEscrowAndTheQueue() {
        Escrow next = new EscrowQueries(HISTORY.state()).pendingReleases(1).getFirst();
        JsonNode escrow = result("get_escrow", "['?']", next.id());
        assertThat(escrow.get("payee").asText()).isEqualTo(address(next.terms().payee()));
        assertThat(escrow.get("release_due_at").asLong())
                .isEqualTo(next.releaseDueAt().orElseThrow());
        assertThat(result("get_pending_releases", "{'count':1}")).containsExactly(escrow);
    }

    @Test
    void shouldFindAnIdentityByNumberIdOrRegistration() {
        Identity identity = trust.identity(1).orElseThrow();
        JsonNode json = result("get_identity", "[1]");
        assertThat(json.get("owner").asText()).isEqualTo(address(identity.owner()));
        assertThat(result("get_identity", "[?]", json.get("agent_id"))).isEqualTo(json);
        assertThat(result("find_identity", "{'registration':'?'}", identity.registration()))
                .isEqualTo(json);
        assertThat(result("get_identities", "[1,1]").get("items")).containsExactly(json);
    }

    @Test
    void shouldListRevokedFeedbackOnlyWhenAsked() {
        List<Feedback> entries = trust.listFeedback(1, 1, 100);
        Feedback last = entries.getLast();
        JsonNode all = result("get_feedback_list", "[1,1,100,true]").get("items");
        assertThat(all)
                .hasSameSizeAs(entries)
                .contains(result("get_feedback", "[1,'?',?]", address(last.client()), last.index()));
        assertThat(result("get_last_feedback_index", "[1,'?']", address(last.client()))
                        .asLong())
                .isEqualTo(last.index());
        assertThat(result("get_feedback_list", "[1,1,100]").get("items"))
                .hasSizeLessThan(entries.size())
                .hasSize(result("get_reputation", "[1]").get("count").asInt());
        assertThat(result("get_reputation", "[1,['?'],'?']", address(last.client()), last.tag1())
                        .get("average_bps")
                        .asInt())
                .isEqualTo(trust.reputation(1, Set.of(last.client()), last.tag1(), Bytes32.ZERO)
                        .averageBps());
    }

    @Test
    void shouldShowValidationsFromBothSides() {
        Validation first = trust.listValidations(1, 1, 1).getFirst();
        JsonNode json = result("get_validation", "[1,'?']", first.requestHash());
        assertThat(result("get_agent_validations", "[1,1,1]").get("items")).containsExactly(json);
        assertThat(result("get_validator_requests", "['?']", address(first.validator()))
                        .get("items"))
                .contains(json);
        assertThat(result("get_validation_summary", "[1]").get("score").asInt())
                .isEqualTo(trust.validationSummary(1, Set.of(), Bytes32.ZERO).score());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            get_identity      | [999]            | -32004 | Identity not found
            get_identity      | ['tos:3']        | -32602 | namespace:chainId
            find_identity     | {}               | -32602 | either
            get_identities    | [0]              | -32602 | counts from 1
            get_identities    | [1,101]          | -32602 | at most 100
            get_reputation    | [1,['x']]        | -32602 | Invalid params
            get_feedback_list | [1,1,1,'yes']    | -32602 | expected a boolean
            """)
    void shouldAnswerABadCallWithItsError(String method, String params, int code, String message) {
        JsonNode error = call(method, params).get("error");
        assertThat(error.get("code").asInt()).isEqualTo(code);
        assertThat(error.get("message").asText()).contains(message);
    }

    private static String address(Bytes32 key) {
        return Address.of(key, 3).toString();
    }

    /** Each ? in the parameters stands for the next value. */
    private JsonNode result(String method, String params, Object... values) {
        String filled = params;
        for (Object value : values) {
            filled = filled.replaceFirst("\\?", value.toString());
        }
        JsonNode answer = call(method, filled);
        assertThat(answer.has("result")).as("%s", answer).isTrue();
        return answer.get("result");
    }

    private JsonNode call(String method, String params) {
        String request = "{'jsonrpc':'2.0','id':1,'method':'" + method + "','params':" + params + "}";
        Call call = rpc.read(
                request.replace('\'', '"').getBytes(StandardCharsets.UTF_8), Caller.posting(Access.OFF, false));
        assertThat(call.advance(Lane.LARGE)).isEmpty();
        return Vectors.parse(StandardCharsets.US_ASCII
                .decode(call.answer().pieces().getFirst())
                .toString());
    }
}
