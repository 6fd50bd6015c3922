package dev.tosval.server.http;

import dev.tosval.server.event.Events;
import dev.tosval.server.rpc.Answer;
import dev.tosval.server.rpc.Caller;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.api.StatusCode;
import org.eclipse.jetty.websocket.server.ServerWebSocketContainer;

/** The open WebSockets: opens them, pings them, and drops those that stop answering or reading. Thread-safe. */
public final class WebSockets {
    private static final Duration LONGEST_PING_PERIOD = Duration.ofSeconds(5);
    private static final int TIMEOUTS_WITHOUT_PONG = 3;

    private final ServerWebSocketContainer container;
    private final Service service;
    private final Lanes lanes;
    private final int most;
    private final long patienceNanos;
    private final long pingPeriodNanos;
    private final Set<Client> open = ConcurrentHashMap.newKeySet();

    /** Owned by whoever sweeps. */
    private long lastPingNanos = System.nanoTime();

    WebSockets(Server server, Service service, Lanes lanes, Limits limits) {
        this.service = service;
        this.lanes = lanes;
        most = limits.webSockets();
        patienceNanos = limits.clientTimeout().toNanos();
        pingPeriodNanos = Math.min(LONGEST_PING_PERIOD.toNanos(), patienceNanos / 2);
        container = ServerWebSocketContainer.ensure(server);
        container.setIdleTimeout(Duration.ZERO);
        container.setMaxFrameSize(Limits.MAX_MESSAGE_BYTES);
        container.setMaxTextMessageSize(Limits.MAX_MESSAGE_BYTES);
    }

    int count() {
        return open.size();
    }

    boolean isFull() {
        return open.size() >= most;
    }

    /** Returns false, having done nothing, if the request is not a proper upgrade. */
    boolean upgrade(Request request, Response response, org.eclipse.jetty.util.Callback callback, Caller caller) {
        return container.upgrade(
                (_, upgraded, _) -> {
                    upgraded.setExtensions(List.of()); // compression would cost each socket a third of a megabyte
                    return new Client(caller);
                },
                request,
                response,
                callback);
    }

    void sweep() {
        long now = System.nanoTime();
        boolean pingIsDue = now - lastPingNanos >= pingPeriodNanos;
        if (pingIsDue) {
            lastPingNanos = now;
        }
        open.forEach(client -> client.check(now, pingIsDue));
    }

    private synchronized boolean admit(Client client) {
        return !isFull() && open.add(client);
    }

    /** One socket. Its next message is read once the last is answered. It is public for Jetty to call. */
    @SuppressWarnings("NullAway.Init") // Jetty opens it before anything else happens
    public final class Client implements Session.Listener, Events.Subscriber, Lanes.Receiver {
        private final Caller caller;
        private volatile Session session;
        private volatile Outbox outbox;

        /** Pings are counted, not seconds, so that a server that was paused does not blame its clients. */
        private final AtomicInteger unansweredPings = new AtomicInteger();

        /** While a call runs no pong is read, and the silence is ours. */
        private volatile boolean answering;

        private Client(Caller upgrader) {
            caller = upgrader.onSocket(service.events().methodsOf(this));
        }

        @Override
        public void onWebSocketOpen(Session opened) {
            session = opened;
            outbox = new Outbox(opened, container.getExecutor());
            if (admit(this)) {
                listen();
            } else {
                opened.close(StatusCode.TRY_AGAIN_LATER, "Too many WebSockets", Callback.NOOP);
            }
        }

        @Override
        public void onWebSocketText(String message) {
            answering = true;
            lanes.run(service.rpc().read(message.getBytes(StandardCharsets.UTF_8), caller), this);
        }

        @Override
        public void onWebSocketPartialBinary(ByteBuffer payload, boolean last, Callback callback) {
            callback.succeed();
            session.close(StatusCode.BAD_DATA, "Only text messages are taken", Callback.NOOP);
        }

        @Override
        public void onWebSocketPong(ByteBuffer payload) {
            listen();
        }

        @Override
        public void onWebSocketError(Throwable cause) {
            // A client that went away, or broke the protocol. Jetty closes the socket next.
        }

        @Override
        public void onWebSocketClose(int status, String reason, Callback callback) {
            forget();
            callback.succeed();
        }

        @Override
        public void onAnswer(Answer answer, Runnable sent) {
            outbox.addAnswer(answer, () -> {
                sent.run();
                listen();
            });
        }

        @Override
        public void onFailure(Throwable cause) {
            session.close(StatusCode.SERVER_ERROR, service.rpc().fault(cause).getMessage(), Callback.NOOP);
        }

        @Override
        public void subscribing() {
            outbox.holdEvents();
        }

        @Override
        public void deliver(String requestId, List<String> events) {
            if (!outbox.addEvents(requestId, events)) {
                drop();
            }
        }

        private void listen() {
            unansweredPings.set(0);
            answering = false;
            if (session.isOpen()) {
                session.demand();
            } else {
                forget(); // again, since the call may have subscribed
            }
        }

        private void check(long now, boolean ping) {
            boolean silent = ping
                    && !answering
                    && unansweredPings.getAndIncrement() >= TIMEOUTS_WITHOUT_PONG * patienceNanos / pingPeriodNanos;
            if (silent || outbox.stalledNanos(now) > patienceNanos) {
                drop();
            } else if (ping) {
                session.sendPing(ByteBuffer.allocate(0), Callback.NOOP);
            }
        }

        /** A close frame would wait behind what the client does not read. */
        private void drop() {
            session.disconnect();
            forget();
        }

        private void forget() {
            open.remove(this);
            service.events().forget(this);
            outbox.discard();
        }
    }
}
