package dev.tosval.ledger.rpc;

import dev.tosval.history.internal.fault.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A node's HTTP address. It follows no redirect. It uses {@link HttpURLConnection}, because the JDK's newer client refuses a
 * host name with an underscore, as those of containers have.
 */
public final class Endpoint {
    public static final int MAX_RESPONSE_BYTES = 32 << 20;

    private static final int MAX_PORT = 65_535;
    private static final int TOO_MANY_REQUESTS = 429;
    private static final Pattern AUTHORITY = Pattern.compile("(?:[\\w.-]+|\\[[^]]+])(?::(\\d{0,5}))?");

    private final URL url;

    private Endpoint(URL url) {
        this.url = url;
    }

    /** Reads {@code --node}. No message quotes it, since it may hold a secret. */
    public static Endpoint parse(String text) {
        String expected = "--node must be an http:// or https:// URL with a host, and without a user name";
        try {
            URI uri = new URI(text);
            Matcher authority = AUTHORITY.matcher(Objects.requireNonNullElse(uri.getRawAuthority(), ""));
            boolean http = "http".equalsIgnoreCase(uri.getScheme()) || "https".equalsIgnoreCase(uri.getScheme());
            if (!http || !authority.matches() || uri.toURL().getPort() > MAX_PORT) {
                throw new UsageException(expected);
            }
            String query = uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery();
            return new Endpoint((uri.getRawPath().length() > 1 ? uri : uri.resolve("/json_rpc" + query)).toURL());
        } catch (URISyntaxException | MalformedURLException _) {
            throw new UsageException(expected);
        }
    }

    /** Returns the host and the port. */
    @Override
    public String toString() {
        return url.getAuthority();
    }

    /** Posts JSON, and returns the body of an answer with status 200 that is whole in time. */
    byte[] post(String body, Duration timeout) throws NodeException, InterruptedException {
        // A connection's own timeouts start again with each byte. Interrupting a virtual thread closes its socket.
        FutureTask<byte[]> answer = new FutureTask<>(() -> exchange(body));
        Thread.startVirtualThread(answer);
        try {
            return answer.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException _) {
            throw new NodeException("no answer within " + timeout.toMillis() + " ms", true);
        } catch (ExecutionException e) {
            throw switch (Objects.requireNonNullElse(e.getCause(), e)) {
                case NodeException known -> known;
                case ConnectException _ -> new NodeException("cannot connect", true);
                case UnknownHostException _ -> new NodeException("cannot connect: no such host", true);
                case Throwable other ->
                    new NodeException("the connection failed: " + NodeException.quote(other.getMessage()), true);
            };
        } finally {
            answer.cancel(true);
        }
    }

    private byte[] exchange(String body) throws IOException {
        byte[] request = body.getBytes(StandardCharsets.UTF_8);
        HttpURLConnection http = (HttpURLConnection) url.openConnection();
        http.setInstanceFollowRedirects(false);
        http.setRequestProperty("Content-Type", "application/json");
        http.setRequestProperty("Accept", "application/json");
        http.setFixedLengthStreamingMode(request.length); // or the JDK tries a second time by itself
        http.setDoOutput(true);
        try (OutputStream out = http.getOutputStream()) {
            out.write(request);
        }
        int status = http.getResponseCode();
        if (status != HttpURLConnection.HTTP_OK) {
            Duration wait = retryAfter(http.getHeaderField("Retry-After"), Instant.now());
            http.disconnect();
            boolean mayPass = status >= HttpURLConnection.HTTP_INTERNAL_ERROR
                    || status == HttpURLConnection.HTTP_CLIENT_TIMEOUT
                    || status == TOO_MANY_REQUESTS;
            throw new NodeException("HTTP status " + status, mayPass).askingToWait(wait);
        }
        try (InputStream in = http.getInputStream()) {
            byte[] answer = in.readNBytes(MAX_RESPONSE_BYTES + 1);
            if (answer.length > MAX_RESPONSE_BYTES) {
                http.disconnect();
                throw new NodeException("the answer is longer than " + MAX_RESPONSE_BYTES + " bytes", false);
            }
            return answer;
        }
    }

    /** Reads the header, which gives seconds or a date. Anything else asks for no wait. */
    static Duration retryAfter(@Nullable String header, Instant now) {
        String text = Objects.requireNonNullElse(header, "").strip();
        if (text.matches("\\d+")) {
            return Duration.ofSeconds(text.length() > 9 ? Integer.MAX_VALUE : Long.parseLong(text));
        }
        try {
            Instant then = ZonedDateTime.parse(text, DateTimeFormatter.RFC_1123_DATE_TIME)
                    .toInstant();
            return then.isAfter(now) ? Duration.between(now, then) : Duration.ZERO;
        } catch (DateTimeParseException _) {
            return Duration.ZERO;
        }
    }
}
