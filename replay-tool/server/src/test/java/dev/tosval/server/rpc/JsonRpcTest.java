package dev.tosval.server.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.history.internal.json.JsonObject;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The node's envelope. Single quotes in these tables stand for double ones, and a backquote for a single one. */
class JsonRpcTest {
    private static final String INVALID_BODY = error(-32700, "Invalid body in request", "null");
    private static final String INVALID_REQUEST = error(-32600, "Invalid JSON request", "null");

    private final AtomicInteger calls = new AtomicInteger();
    private final List<Throwable> faults = new ArrayList<>();
    private final JsonRpc rpc = new JsonRpc(
            List.of(
                    RpcMethod.query("count", _ -> calls.incrementAndGet()),
                    RpcMethod.query("echo", params -> params.unsigned("n"), "n", "optional"),
                    RpcMethod.query(
                            "nested",
                            _ -> List.of(new JsonObject()
                                    .put("b", Map.of("z", 1, "y", 2))
                                    .put("a", null))),
                    RpcMethod.query("large", _ -> "x".repeat(5 << 20)),
                    RpcMethod.query("fail", _ -> {
                        throw new IllegalStateException("a private path");
                    }),
                    RpcMethod.query(
                            "exhaust",
                            _ -> Stream.of(1, 2).map(_ -> {
                                throw new OutOfMemoryError("a private heap");
                            })),
                    RpcMethod.of(RpcMethod.Kind.ACTION, "admit", _ -> calls.incrementAndGet()),
                    RpcMethod.of(RpcMethod.Kind.PRIVILEGED, "change", _ -> calls.incrementAndGet())),
            faults::add);

    static Stream<Arguments> exchanges() {
        String max = "18446744073709551615";
        String unexpected = error(-32602, "Unexpected parameters for this method", "1");
        return Stream.of(
                Arguments.of(call("count", null), result("1")),
                Arguments.of(call("count", "null"), result("1")),
                Arguments.of(call("count", "[]"), result("1")),
                Arguments.of(call("count", "{}"), unexpected),
                Arguments.of(call("count", "[1]"), unexpected),
                Arguments.of(call("echo", "{'n':" + max + ",'other':[]}"), result(max)),
                Arguments.of(call("echo", "[7]"), result("7")),
                Arguments.of(call("echo", "[7,null]"), result("7")),
                Arguments.of(call("echo", "[7,8,9]"), invalid("invalid length 3, expected fewer elements in array")),
                Arguments.of(call("echo", "{'n':'7'}"), invalid("invalid type: string, expected u64")),
                Arguments.of(call("echo", "{'n':7.0}"), invalid("invalid type: number, expected u64")),
                Arguments.of(call("echo", "7"), invalid("invalid type: number, expected an object or an array")),
                Arguments.of(call("nested", null), result("[{'a':null,'b':{'y':2,'z':1}}]")),
                Arguments.of(call("nope", null), error(-32601, "Method `nope` in request was not found", "1")),
                Arguments.of(withId(max), "{'id':" + max + ",'jsonrpc':'2.0','result':1}"),
                Arguments.of(withId("'a\\n'"), "{'id':'a\\n','jsonrpc':'2.0','result':1}"),
                Arguments.of(withId("null"), "null"),
                Arguments.of(withId("18446744073709551616"), INVALID_BODY),
                Arguments.of(withId("-1"), INVALID_BODY),
                Arguments.of(withId("1.5"), INVALID_BODY),
                Arguments.of(withId("true"), INVALID_BODY),
                Arguments.of("{'jsonrpc':'2.0','method':'count'}", "null"),
                Arguments.of("{'jsonrpc':'2.0','method':'count','params':{}}", unexpected.replace(":1,", ":null,")),
                Arguments.of("{'id':1,'method':'count'}", INVALID_BODY),
                Arguments.of("{'id':1,'jsonrpc':2.0,'method':'count'}", INVALID_BODY),
                Arguments.of("{'id':1,'jsonrpc':'2.0'}", INVALID_BODY),
                Arguments.of(
                        "{'id':1,'jsonrpc':'1.0','method':'count'}",
                        error(-32600, "Expected json_rpc set to `2.0`", "1")),
                Arguments.of("", INVALID_BODY),
                Arguments.of("{", INVALID_BODY),
                Arguments.of(call("count", null) + "{}", INVALID_BODY),
                Arguments.of("[".repeat(200) + "]".repeat(200), INVALID_BODY),
                Arguments.of("null", INVALID_REQUEST),
                Arguments.of("'count'", INVALID_REQUEST),
                Arguments.of("[]", "[]"),
                Arguments.of(
                        "[" + call("count", null) + ",5," + withId("null") + "," + call("count", "{}") + "]",
                        "[" + result("1") + "," + INVALID_REQUEST + ",null," + unexpected + "]"));
    }

    @ParameterizedTest
    @MethodSource("exchanges")
    void shouldAnswerAsTheNodeDoes(String request, String response) {
        assertThat(answer(request)).isEqualTo(json(response));
    }

    @Test
    void shouldNameAMissingOrOutOfRangeParameter() {
        assertThat(answer(call("echo", null))).contains("Invalid params: missing field `n`");
        assertThat(answer(call("echo", "[-1]"))).contains("Invalid params: invalid value: integer `-1`, expected u64");
    }

    @Test
    void shouldRefuseABodyThatIsNotUtf8() {
        byte[] body = json(withId("'\u00ff'")).getBytes(StandardCharsets.ISO_8859_1);
        assertThat(Calls.answer(rpc, body, Access.OFF)).isEqualTo(json(INVALID_BODY));
    }

    @Test
    void shouldRunTwentyEntriesButNoneOfTwentyOne() {
        assertThat(answer(batch(21, "count"))).isEqualTo(json(error(-32600, "batch limit exceeded", "null")));
        assertThat(calls).hasValue(0);
        assertThat(answer(batch(20, "count"))).endsWith(json(result("20") + "]"));
    }

    @Test
    void shouldStopABatchAtABadEnvelope() {
        assertThat(answer("[" + call("count", null) + ",{}," + call("count", null) + "]"))
                .isEqualTo(json(INVALID_BODY));
        assertThat(calls).hasValue(1);
    }

    @Test
    void shouldBoundABatchsAnswer() {
        assertThat(answer(batch(20, "large"))).hasSizeLessThan(11 << 20).contains("already too large");
    }

    @Test
    void shouldKeepAFaultsDetailsFromTheClient() {
        assertThat(answer(call("fail", null))).contains("-32603").doesNotContain("private");
        assertThat(answer("[" + call("exhaust", null) + "," + call("count", null) + "]"))
                .isEqualTo(json(
                        "[" + error(-32603, "Internal error: see the server`s log", "1") + "," + result("1") + "]"));
        assertThat(faults).hasSize(2);
    }

    @Test
    void shouldRunAPrivilegedMethodOnlyWithAccess() {
        byte[] body = json(call("change", null)).getBytes(StandardCharsets.UTF_8);
        assertThat(Calls.answer(rpc, body, Access.OFF)).contains("-32601", "--token-file");
        assertThat(Calls.answer(rpc, body, Access.DENIED)).contains("-32020");
        assertThat(Calls.answer(rpc, body, Access.GRANTED)).isEqualTo(json(result("1")));
    }

    @Test
    void shouldRunEachEntryInItsLaneAndAnActionOnlyOnce() {
        String batch = Stream.of("count", "admit", "large", "admit")
                .map(name -> call(name, null))
                .toList()
                .toString();
        Call call = rpc.read(json(batch).getBytes(StandardCharsets.UTF_8), Caller.posting(Access.OFF, false));
        assertThat(Calls.lanesOf(call)).containsExactly(Lane.QUERY, Lane.WAITING, Lane.QUERY, Lane.LARGE);
        assertThat(Calls.textOf(call))
                .isEqualTo(json(Stream.of("1", "2", "'" + "x".repeat(5 << 20) + "'", "3")
                        .map(JsonRpcTest::result)
                        .collect(Collectors.joining(",", "[", "]"))));
    }

    private String answer(String request) {
        return Calls.answer(rpc, json(request).getBytes(StandardCharsets.UTF_8), Access.OFF);
    }

    private static String json(String quoted) {
        return quoted.replace('\'', '"').replace('`', '\'');
    }

    private static String call(String method, String params) {
        return "{'jsonrpc':'2.0','id':1,'method':'" + method + (params == null ? "'}" : "','params':" + params + "}");
    }

    private static String withId(String id) {
        return "{'jsonrpc':'2.0','id':" + id + ",'method':'count'}";
    }

    private static String batch(int size, String method) {
        return Collections.nCopies(size, call(method, null)).toString();
    }

    private static String result(String value) {
        return "{'id':1,'jsonrpc':'2.0','result':" + value + "}";
    }

    private static String invalid(String reason) {
        return error(-32602, "Invalid params: " + reason, "1");
    }

    private static String error(int code, String message, String id) {
        return "{'error':{'code':" + code + ",'message':'" + message + "'},'id':" + id + ",'jsonrpc':'2.0'}";
    }
}
