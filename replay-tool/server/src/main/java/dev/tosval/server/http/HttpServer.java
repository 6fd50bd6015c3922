package dev.tosval.server.http;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Objects;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Jetty, wired to a {@link Service}. Its threads are platform threads, because Chronicle keeps a context for each. */
public final class HttpServer implements AutoCloseable {
    /** How many requests can be in the mempool's hands at once. Most of these threads would be waiting. */
    public static final int ADMISSION_THREADS = 160;

    private static final int QUERY_THREADS =
            Math.max(16, 2 * Runtime.getRuntime().availableProcessors());
    private static final Duration SWEEP_PERIOD = Duration.ofMillis(200);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(5);

    private final Server server = new Server(threads("tosval-query", QUERY_THREADS));
    private final ServerConnector connector;
    private final Clients clients;

    /** Sets up a server that does not listen yet. */
    public HttpServer(Service service, Token token, Limits limits) {
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        clients = new Clients(limits);
        connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
        connector.setIdleTimeout(2 * limits.clientTimeout().toMillis());
        connector.setAcceptQueueSize(limits.connections());
        connector.setShutdownIdleTimeout(SWEEP_PERIOD.toMillis());
        connector.addEventListener(clients);

        QueuedThreadPool admissionThreads = threads("tosval-admit", ADMISSION_THREADS);
        server.addBean(admissionThreads);
        server.addConnector(connector);
        server.setHandler(new GracefulHandler(new Routes(service, token, clients, admissionThreads)));
        server.setStopTimeout(STOP_TIMEOUT.toMillis());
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

    public int connections() {
        return clients.count();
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
        clients.closeOverdue();
        connector.getScheduler().schedule(this::sweep, SWEEP_PERIOD);
    }

    private static QueuedThreadPool threads(String name, int most) {
        QueuedThreadPool pool = new QueuedThreadPool(most, 2);
        pool.setName(name);
        pool.setReservedThreads(0);
        return pool;
    }
}
