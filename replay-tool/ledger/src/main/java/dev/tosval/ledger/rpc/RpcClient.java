package dev.tosval.ledger.rpc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tosval.history.internal.json.JsonObject;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Calls a node's JSON-RPC, within limits on time, size and attempts. It follows no redirect. One thread uses it. */
public final class RpcClient implements AutoCloseable {
    static final int MAX_BATCH = 20;
    public static final int MAX_RESPONSE_BYTES = 32 << 20;

    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);
    private static final int MAX_QUOTED_CHARACTERS = 200;

    /** The node gives this code for storage faults, which may pass, as well as for what it does not have. */
    private static final int LOOKUP_FAILED = -32004;

    /** How patient to be. The pause before a retry doubles each time. */
    public record Patience(Duration timeout, int retries, Duration firstPause) {}

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final ObjectMapper mapper = new ObjectMapper();
    private final URI endpoint;
    private final Patience patience;
    private final Consumer<String> warnings;

    public RpcClient(URI endpoint, Patience patience, Consumer<String> warnings) {
        this.endpoint = endpoint;
        this.patience = patience;
        this.warnings = warnings;
    }

    /** Calls a method that takes no parameters; the node refuses even an empty object for those. */
    Member call(String method) throws NodeException, InterruptedException {
        return exchange(method, List.of(request(method, 0))).getFirst();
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

    @Override
    public void close() {
        http.shutdownNow();
    }

    private static JsonObject request(String method, int id) {
        return new JsonObject().put("jsonrpc", "2.0").put("id", id).put("method", method);
    }

    private List<Member> exchange(String method, List<JsonObject> requests) throws NodeException, InterruptedException {
        String joined = requests.stream().map(JsonObject::toString).collect(Collectors.joining(","));
        String body = requests.size() == 1 ? joined : "[" + joined + "]";
        Duration pause = patience.firstPause();
        for (int retries = 0; ; retries++) {
            try {
                return results(method, post(body), requests.size());
            } catch (NodeException e) {
                if (!e.mayPass() || retries == patience.retries()) {
                    String attempts = retries == 0 ? "" : " (tried " + (retries + 1) + " times)";
                    throw new NodeException(method + ": " + e.getMessage() + attempts, e.mayPass());
                }
                warnings.accept(method + ": " + e.getMessage() + "; trying again in " + pause.toMillis() + " ms");
            }
            Thread.sleep(pause);
            pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
        }
    }

    private JsonNode post(String body) throws NodeException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(endpoint)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build();
        CompletableFuture<HttpResponse<byte[]>> pending = http.sendAsync(
                request,
                HttpResponse.BodyHandlers.limiting(HttpResponse.BodyHandlers.ofByteArray(), MAX_RESPONSE_BYTES));
        try {
            // A request's own timeout would stop counting at the headers.
            HttpResponse<byte[]> response = pending.get(patience.timeout().toMillis(), TimeUnit.MILLISECONDS);
            return parse(response.statusCode(), response.body());
        } catch (TimeoutException _) {
            throw new NodeException("no answer within " + patience.timeout().toMillis() + " ms", true);
        } catch (ExecutionException e) {
            throw failure(Objects.requireNonNullElse(e.getCause(), e));
        } finally {
            pending.cancel(true);
        }
    }

    private static NodeException failure(Throwable cause) {
        if (cause instanceof ConnectException) {
            return new NodeException("cannot connect", true);
        }
        // The JDK gives this failure no type of its own. Missing it would only cost the retries.
        if (String.valueOf(cause.getMessage()).contains("exceeds capacity")) {
            return new NodeException("the answer is longer than " + MAX_RESPONSE_BYTES + " bytes", false);
        }
        return new NodeException("the connection failed: " + shortened(cause.getMessage()), true);
    }

    private JsonNode parse(int status, byte[] body) throws NodeException {
        if (status != 200) {
            throw new NodeException("HTTP status " + status, status >= 500 || status == 408 || status == 429);
        }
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
            int code = answer.path("error").path("code").intValue();
            String message = shortened(answer.path("error").path("message").asText());
            throw new NodeException("error " + code + ": " + message, code == LOOKUP_FAILED);
        }
    }

    private static String shortened(@Nullable String message) {
        String text = Objects.requireNonNullElse(message, "no reason given");
        return text.length() > MAX_QUOTED_CHARACTERS ? text.substring(0, MAX_QUOTED_CHARACTERS) + "..." : text;
    }
}
