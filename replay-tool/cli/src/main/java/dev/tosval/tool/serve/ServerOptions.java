package dev.tosval.tool.serve;

import dev.tosval.core.state.Globals;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.server.http.HttpServer;
import dev.tosval.server.http.Limits;
import dev.tosval.server.http.Origins;
import dev.tosval.server.http.Service;
import dev.tosval.server.http.Token;
import dev.tosval.tool.shell.Terminal;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that serves, as a picocli mixin. */
final class ServerOptions {
    private static final int USUAL_WEBSOCKETS = 128;

    @Option(
            names = "--policies",
            paramLabel = "PATH",
            description = "Refuse what this policy file, or those in this directory, forbid. Changes are picked up.")
    private @Nullable Path policies;

    @Option(
            names = "--cors-origin",
            paramLabel = "ORIGIN",
            description =
                    "Let web pages of this origin, or * for any, use the server. Repeat it for more. Default: none.")
    private List<String> origins = new ArrayList<>();

    @Option(names = "--host", paramLabel = "ADDRESS", description = "The address to listen on. Default: 127.0.0.1.")
    private String host = "127.0.0.1";

    @Option(names = "--port", paramLabel = "N", description = "The port, or 0 for any free one. Default: 8080.")
    private int port = 8080;

    @Option(names = "--max-connections", paramLabel = "N", description = "HTTP connections open at once. Default: 512.")
    private int connections = 512;

    @Option(
            names = "--max-websockets",
            paramLabel = "N",
            description = "WebSockets open at once. Default: 128, or --max-connections if less.")
    private @Nullable Integer webSockets;

    @Option(
            names = "--client-timeout",
            paramLabel = "SECONDS",
            description = "How long a client may take over its headers, its body or our answer. Default: 10.")
    private int timeoutSeconds = 10;

    private CompletableFuture<Void> preloaded = CompletableFuture.completedFuture(null);

    /** Starts getting ready to serve, or throws a {@link UsageException} for a value that cannot be used. */
    void prepare() {
        preloaded = HttpServer.preload();
        requireWithin("--port", port, 0, 65_535);
        requireWithin("--max-connections", connections, 1, 65_535);
        requireWithin("--max-websockets", limits().webSockets(), 0, 65_535);
        var _ = new Origins(origins);
        requireWithin("--client-timeout", timeoutSeconds, 1, 3600);
        if (address().isUnresolved()) {
            throw new UsageException("--host: " + host + " is not a known name or address");
        }
    }

    InetSocketAddress address() {
        return new InetSocketAddress(host, port);
    }

    Optional<Path> policies() {
        return Optional.ofNullable(policies);
    }

    HttpServer http(Service service, Token token) {
        preloaded.join();
        return new HttpServer(service, token, new Origins(origins), limits());
    }

    /** Says where the server listens. {@code more} ends the result. */
    void announce(int boundPort, Globals globals, JsonObject more, Terminal terminal) {
        String name = address().getHostString();
        String url = "http://" + (name.contains(":") ? "[" + name + "]" : name) + ":" + boundPort + "/json_rpc";
        terminal.println(
                "Serving chain " + globals.chainId() + " at topoheight " + globals.topoheight() + " on " + url);
        JsonObject result = new JsonObject()
                .put("url", url)
                .put("host", name)
                .put("port", boundPort)
                .put("chain_id", globals.chainId())
                .put("topoheight", globals.topoheight());
        more.members().forEach(result::put);
        terminal.result(result);
    }

    private Limits limits() {
        return new Limits(
                connections,
                Objects.requireNonNullElse(webSockets, Math.min(USUAL_WEBSOCKETS, connections)),
                Duration.ofSeconds(timeoutSeconds),
                Runtime.getRuntime().maxMemory());
    }

    private static void requireWithin(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw new UsageException(option + " must be from " + least + " to " + most + ", not " + value);
        }
    }
}
