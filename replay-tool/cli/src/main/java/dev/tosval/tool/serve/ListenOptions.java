package dev.tosval.tool.serve;

import dev.tosval.history.internal.io.UsageException;
import dev.tosval.server.http.Limits;
import java.net.InetSocketAddress;
import java.time.Duration;
import picocli.CommandLine.Option;

/** Where the server listens and what clients may take, as a picocli mixin. */
final class ListenOptions {
    @Option(names = "--host", paramLabel = "ADDRESS", description = "The address to listen on. Default: 127.0.0.1.")
    private String host = "127.0.0.1";

    @Option(names = "--port", paramLabel = "N", description = "The port, or 0 for any free one. Default: 8080.")
    private int port = 8080;

    @Option(names = "--max-connections", paramLabel = "N", description = "Connections open at once. Default: 512.")
    private int connections = 512;

    @Option(
            names = "--client-timeout",
            paramLabel = "SECONDS",
            description = "How long a client may take over its headers, its body or our answer. Default: 10.")
    private int timeoutSeconds = 10;

    /** Throws a {@link UsageException} for a value that cannot be used. */
    void check() {
        requireWithin("--port", port, 0, 65_535);
        requireWithin("--max-connections", connections, 1, 65_535);
        requireWithin("--client-timeout", timeoutSeconds, 1, 3600);
        if (address().isUnresolved()) {
            throw new UsageException("--host: " + host + " is not a known name or address");
        }
    }

    InetSocketAddress address() {
        return new InetSocketAddress(host, port);
    }

    Limits limits() {
        return new Limits(connections, Duration.ofSeconds(timeoutSeconds));
    }

    String url(int boundPort) {
        String name = address().getHostString();
        return "http://" + (name.contains(":") ? "[" + name + "]" : name) + ":" + boundPort + "/json_rpc";
    }

    private static void requireWithin(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw new UsageException(option + " must be from " + least + " to " + most + ", not " + value);
        }
    }
}
