package dev.tosval.tool.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.tool.Vectors;
import dev.tosval.tool.cli.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Talks to a server on loopback. Thread-safe. */
record Client(int port, String token) {
    record Reply(int status, String contentType, String body) {}

    Client withToken(String newToken) {
        return new Client(port, newToken);
    }

    /** Calls a method with its parameters as an array, and returns the result. */
    JsonNode result(String method, Object... params) {
        JsonNode response = call(method, params);
        assertThat(response.has("result")).as("a result in %s", response).isTrue();
        return response.get("result");
    }

    /** Returns "code message". */
    String error(String method, Object... params) {
        JsonNode response = call(method, params);
        assertThat(response.has("error")).as("an error in %s", response).isTrue();
        return response.at("/error/code") + " " + response.at("/error/message").asText();
    }

    JsonNode call(String method, Object... params) {
        JsonObject request = new JsonObject().put("jsonrpc", "2.0").put("id", 1).put("method", method);
        Reply reply =
                send("/json_rpc", request.put("params", Arrays.asList(params)).toString());
        assertThat(reply.status()).isEqualTo(200);
        assertThat(reply.contentType()).isEqualTo("application/json");
        return Vectors.parse(reply.body());
    }

    /** Posts the body, or gets the path if it is null. */
    Reply send(String path, String body) {
        try {
            var http = (HttpURLConnection)
                    URI.create("http://127.0.0.1:" + port + path).toURL().openConnection(Proxy.NO_PROXY);
            http.setReadTimeout(120_000);
            if (token != null) {
                http.setRequestProperty("Authorization", "Bearer " + token);
            }
            if (body != null) {
                http.setDoOutput(true);
                try (OutputStream out = http.getOutputStream()) {
                    out.write(body.getBytes(StandardCharsets.UTF_8));
                }
            }
            int status = http.getResponseCode();
            try (InputStream in = status < 400 ? http.getInputStream() : http.getErrorStream()) {
                return new Reply(status, http.getContentType(), new String(in.readAllBytes(), StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
