package dev.tosval.ledger.rpc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tosval.history.internal.json.JsonObject;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;

/** Calls a node's JSON-RPC, within limits on time, size and attempts. One thread uses it. */
public final class RpcClient {
    static final int MAX_BATCH = 20;

    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

    /** A node that asks for a longer one has as good as refused. */
    private static final Duration LONGEST_ASKED_WAIT = Duration.ofMinutes(15);

    /** How patient to be. The pause before a retry doubles each time, and is at least what the node asks for. */
    public record Patience(Duration timeout, int retries, Duration firstPause) {}

    private final ObjectMapper mapper = new ObjectMapper();
    private final Endpoint endpoint;
    private final Patience patience;
    private final Consumer<String> warnings;

    public RpcClient(Endpoint endpoint, Patience patience, Consumer<String> warnings) {
        this.endpoint = endpoint;
        this.patience = patience;
        this.warnings = warnings;
    }

    /** Calls a method that takes no parameters; the node refuses even an empty object for those. */
    Member call(String method) throws NodeException, InterruptedException {
        return exchange(method, List.of(request(method, 0))).getFirst();
    }

    Member call(String method, JsonObject parameters) throws NodeException, InterruptedException {
        return call(method, List.of(parameters)).getFirst();
    }

    /** Calls a method once for each of the parameters, in batches, and returns the results in their order. */
    List<Member> call(String method, List<JsonObject> parameters) throws NodeException, InterruptedException {
        List<Member> results = new ArrayList<>();
        for (List<JsonObject> batch :
                parameters.stream().gather(Gatherers.windowFixed(MAX_BATCH)).toList()) {
            List<JsonObject> requests = IntStream.range(0, batch.size())
                    .mapToObj(id -> request(method, id).put("params", batch.get(id)))
                    .toList();
            results.addAll(exchange(method, requests));
        }
        return results;
    }

    private static JsonObject request(String method, int id) {
        return new JsonObject().put("jsonrpc", "2.0").put("id", id).put("method", method);
    }

    private List<Member> exchange(String method, List<JsonObject> requests) throws NodeException, InterruptedException {
        String joined = requests.stream().map(JsonObject::toString).collect(Collectors.joining(","));
        String body = requests.size() == 1 ? joined : "[" + joined + "]";
        Duration backOff = patience.firstPause();
        for (int retries = 0; ; retries++) {
            try {
                return results(method, parse(endpoint.post(body, patience.timeout())), requests.size());
            } catch (NodeException e) {
                if (e.askedWait().compareTo(LONGEST_ASKED_WAIT) > 0) {
                    throw e.between(
                            method + ": ",
                            ", and it asks for a wait of " + e.askedWait().toSeconds() + " s");
                }
                if (!e.mayPass() || retries == patience.retries()) {
                    throw e.between(method + ": ", retries == 0 ? "" : " (tried " + (retries + 1) + " times)");
                }
                Duration pause = Collections.max(List.of(backOff, e.askedWait()));
                warnings.accept(method + ": " + e.getMessage() + "; trying again in " + pause.toMillis() + " ms");
                Thread.sleep(pause);
            }
            backOff = Collections.min(List.of(backOff.multipliedBy(2), LONGEST_PAUSE));
        }
    }

    private JsonNode parse(byte[] body) throws NodeException {
        try {
            return mapper.readTree(body);
        } catch (IOException _) {
            throw new NodeException("the answer is not JSON", true);
        }
    }

    private static List<Member> results(String method, JsonNode answer, int count) throws NodeException {
        // A batch that fails as a whole is answered with one object.
        Iterable<JsonNode> entries = answer.isArray() ? answer : List.of(answer);
        Map<Integer, JsonNode> byId = new HashMap<>();
        for (JsonNode entry : entries) {
            requireNoError(entry);
            if (entry.path("id").isInt() && entry.has("result")) {
                byId.put(entry.path("id").intValue(), entry.path("result"));
            }
        }
        List<Member> results = new ArrayList<>();
        for (int id = 0; id < count; id++) {
            JsonNode result = byId.get(id);
            if (result == null) {
                throw new NodeException("the answer has no JSON-RPC result for request " + id, true);
            }
            results.add(new Member(method, result));
        }
        return results;
    }

    private static void requireNoError(JsonNode answer) throws NodeException {
        if (answer.hasNonNull("error")) {
            JsonNode error = answer.path("error");
            throw NodeException.error(
                    error.path("code").intValue(), error.path("message").asText());
        }
    }
}
