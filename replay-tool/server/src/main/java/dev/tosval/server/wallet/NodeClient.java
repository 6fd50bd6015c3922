package dev.tosval.server.wallet;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.fault.IoReason;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.server.rpc.Params;
import dev.tosval.server.rpc.RpcException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Calls a node, or {@code tosval serve} or {@code devnet}, over HTTP. One thread uses it. */
final class NodeClient {
    static final String SUBMIT = "submit_transaction";

    private static final int TIMEOUT_MILLIS = 30_000;
    private static final int MAX_ANSWER_BYTES = 16 << 20;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final URI url;

    /** Takes the URL with or without its scheme and path, and also as a WebSocket's. */
    NodeClient(String given) {
        String spelt = (given.contains("://") ? given : "http://" + given).replaceFirst("^ws", "http");
        try {
            URI parsed = new URI(spelt);
            if (!spelt.matches("https?://.+")
                    || parsed.getRawAuthority() == null
                    || parsed.toURL().getPort() > 65_535) {
                throw notAUrl();
            }
            url = parsed.getPath().length() <= 1 ? parsed.resolve("/json_rpc") : parsed;
        } catch (URISyntaxException | IOException _) {
            throw notAUrl();
        }
    }

    /**
     * Returns a method's result.
     *
     * @throws RpcException if the node answers with an error
     * @throws IOException if there is no answer that a node would give
     */
    JsonNode call(String method, @Nullable JsonObject params) throws IOException {
        JsonObject request = new JsonObject()
                .put("jsonrpc", "2.0")
                .put("id", 1)
                .put("method", method)
                .put("params", params);
        JsonNode answer;
        try {
            answer =
                    JSON.readTree(post(request.toString().getBytes(StandardCharsets.US_ASCII), !method.equals(SUBMIT)));
        } catch (JsonProcessingException _) {
            throw unexpected(method);
        } catch (IOException e) {
            throw new IOException("no answer from " + this + " to " + method + ": " + IoReason.of(e), e);
        }
        if (answer.at("/error/code").isInt()) {
            throw new RpcException(
                    answer.at("/error/code").intValue(),
                    answer.at("/error/message").asText());
        }
        if (!answer.has("result")) {
            throw unexpected(method);
        }
        return answer.get("result");
    }

    /** Returns a method's result, or nothing if the node answers with an error. */
    Optional<JsonNode> ask(String method, @Nullable JsonObject params) throws IOException {
        try {
            return Optional.of(call(method, params));
        } catch (RpcException _) {
            return Optional.empty();
        }
    }

    long unsigned(JsonNode result, String member) throws IOException {
        if (!Params.isUnsigned(result.path(member))) {
            throw unexpected(member);
        }
        return result.path(member).longValue();
    }

    Bytes32 hash(JsonNode result, String member) throws IOException {
        try {
            return Bytes32.fromHex(result.path(member).asText());
        } catch (IllegalArgumentException _) {
            throw unexpected(member);
        }
    }

    IOException unexpected(String what) {
        return new IOException(this + " does not answer as a TOS node does: it gave no proper " + what);
    }

    /** Leaves out the path and any password, which may be secrets. */
    @Override
    public String toString() {
        return url.getScheme() + "://" + url.getRawAuthority().replaceFirst(".*@", "");
    }

    private byte[] post(byte[] body, boolean mayRepeat) throws IOException {
        HttpURLConnection http = (HttpURLConnection) url.toURL().openConnection();
        http.setConnectTimeout(TIMEOUT_MILLIS);
        http.setReadTimeout(TIMEOUT_MILLIS);
        http.setInstanceFollowRedirects(false);
        http.setRequestProperty("Content-Type", "application/json");
        http.setDoOutput(true);
        if (!mayRepeat) {
            // Or the JDK posts it again when the answer is lost, and "already executed" would make the sender pay anew.
            http.setFixedLengthStreamingMode(body.length);
        }
        try (OutputStream out = http.getOutputStream()) {
            out.write(body);
        }
        if (http.getResponseCode() != HttpURLConnection.HTTP_OK) {
            throw new IOException("HTTP " + http.getResponseCode());
        }
        try (InputStream in = http.getInputStream()) {
            return in.readNBytes(MAX_ANSWER_BYTES);
        }
    }

    private static UsageException notAUrl() {
        return new UsageException("--send takes a URL such as http://127.0.0.1:8080");
    }
}
