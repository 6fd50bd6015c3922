package dev.tosval.server.http;

import dev.tosval.server.rpc.Access;
import dev.tosval.server.rpc.Caller;
import dev.tosval.server.rpc.JsonRpc;
import dev.tosval.server.rpc.Responses;
import dev.tosval.server.rpc.RpcException;
import io.micrometer.core.instrument.Gauge;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.websocket.server.ServerWebSocketContainer;

/** Jetty, wired to a {@link Service}. Its threads are platform threads, because Chronicle keeps a context for each. */
public final class HttpServer implements AutoCloseable {
    /** How many requests can be in the mempool's hands at once. Most of these threads would be waiting. */
    public static final int WAITING_THREADS = 160;

    private static final int TRANSPORT_THREADS = 8;
    private static final Duration SWEEP_PERIOD = Duration.ofMillis(200);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(5);

    private final Server server = new Server(Lanes.threads("tosval-http", TRANSPORT_THREADS));
    private final ServerConnector connector;
    private final Clients clients;
    private final WebSockets webSockets;

    /** Sets up a server that does not listen yet. */
    public HttpServer(Service service, Token token, Origins origins, Limits limits) {
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        // Or a header that differs from an earlier one only in case, such as a wrong token, is replaced by that one.
        http.setHeaderCacheCaseSensitive(true);
        clients = new Clients(limits);
        connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
        connector.setIdleTimeout(2 * limits.clientTimeout().toMillis());
        connector.setAcceptQueueSize(limits.connections());
        connector.setShutdownIdleTimeout(SWEEP_PERIOD.toMillis());
        connector.addEventListener(clients);

        Lanes lanes = new Lanes(limits.heapBytes());
        webSockets = new WebSockets(server, service, lanes, limits);
        server.addBean(lanes);
        server.addConnector(connector);
        server.setHandler(new GracefulHandler(new Routes(service, token, origins, clients, lanes, webSockets)));
        server.setErrorHandler((request, response, callback) -> sendError(service, request, response, callback));
        server.setStopTimeout(STOP_TIMEOUT.toMillis());
        Gauge.builder("tosval.connections", clients::count)
                .description("Open HTTP connections")
                .register(service.metrics());
        Gauge.builder("tosval.websockets", webSockets::count)
                .description("Open WebSockets")
                .register(service.metrics());
    }

    /**
     * Loads the libraries on another core while the caller opens its state. That is a third of a server's start. Wait for it
     * before making a server, so that two threads never initialize the same classes.
     */
    public static CompletableFuture<Void> preload() {
        return CompletableFuture.runAsync(
                () -> {
                    Server unused = new Server(Lanes.threads("tosval-unused", TRANSPORT_THREADS));
                    ServerWebSocketContainer.ensure(unused);
                    unused.addConnector(new ServerConnector(unused, 1, 1));
                    var _ = new JsonRpc(List.of(), _ -> {})
                            .read("{}".getBytes(StandardCharsets.US_ASCII), Caller.posting(Access.OFF, false));
                },
                Thread.ofPlatform().name("tosval-preload").daemon()::start);
    }

    /** Starts listening and returns the port, which is a free one if 0 was asked for. */
    public int start(InetSocketAddress address) throws IOException {
        connector.setHost(address.getHostString());
        connector.setPort(address.getPort());
        try {
            connector.open();
        } catch (IOException e) {
            String cause = Objects.requireNonNullElse(e.getCause(), e).getMessage();
            throw new IOException(
                    "cannot listen on " + address.getHostString() + " port " + address.getPort() + ": " + cause, e);
        }
        LifeCycle.start(server);
        sweep();
        return connector.getLocalPort();
    }

    /** Stops accepting, gives the requests under way five seconds to finish, and closes every connection. */
    @Override
    public void close() {
        try {
            LifeCycle.stop(server);
        } catch (RuntimeException _) {
            // Jetty reports the requests that it had to cut off, and has stopped all the same.
        }
    }

    private void sweep() {
        try {
            clients.closeOverdue();
            webSockets.sweep();
        } finally {
            connector.getScheduler().schedule(this::sweep, SWEEP_PERIOD);
        }
    }

    /** Answers in JSON what Jetty refused or what failed outside any method, and logs the latter. */
    private static boolean sendError(Service service, Request request, Response response, Callback callback) {
        int status = response.getStatus();
        RpcException error = status == HttpStatus.INTERNAL_SERVER_ERROR_500
                        && request.getAttribute(ErrorHandler.ERROR_EXCEPTION) instanceof Throwable cause
                        && !(cause instanceof IOException || cause instanceof TimeoutException)
                ? service.rpc().fault(cause)
                : new RpcException(RpcException.INVALID_REQUEST, HttpStatus.getMessage(status));
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, Routes.JSON);
        Content.Sink.write(response, true, Responses.failure(error), callback);
        return true;
    }
}
