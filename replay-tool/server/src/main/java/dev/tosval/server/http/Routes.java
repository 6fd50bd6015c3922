package dev.tosval.server.http;

import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.server.rpc.Access;
import dev.tosval.server.rpc.Answer;
import dev.tosval.server.rpc.Caller;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.OptionalLong;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** The three paths. Nothing here waits, so a request is read, and {@code /health} answered, however busy the lanes are. */
final class Routes extends Handler.Abstract {
    static final String JSON = "application/json";

    private static final String TEXT = "text/plain; charset=utf-8";
    private static final String PROMETHEUS = "text/plain; version=0.0.4; charset=utf-8";
    private static final String NOT_ALLOWED = "This origin is not allowed: see --cors-origin.\n";
    private static final int PREFLIGHT_SECONDS = 600;

    private final Service service;
    private final Token token;
    private final Origins origins;
    private final Clients clients;
    private final Lanes lanes;
    private final WebSockets webSockets;

    Routes(Service service, Token token, Origins origins, Clients clients, Lanes lanes, WebSockets webSockets) {
        super(InvocationType.NON_BLOCKING);
        this.service = service;
        this.token = token;
        this.origins = origins;
        this.clients = clients;
        this.lanes = lanes;
        this.webSockets = webSockets;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        Exchange exchange = new Exchange(request, response, callback);
        switch (Request.getPathInContext(request)) {
            case "/json_rpc" -> exchange.serveRpc();
            case "/health" -> exchange.serve(HttpMethod.GET, exchange::sendHealth);
            case "/metrics" -> exchange.serve(HttpMethod.GET, exchange::sendMetrics);
            case null, default ->
                exchange.send(HttpStatus.NOT_FOUND_404, TEXT, "The paths are /json_rpc, /health and /metrics.\n");
        }
        return true;
    }

    /** One request and its response. */
    private final class Exchange implements BodyReader.Receiver, Lanes.Receiver {
        private final Request request;
        private final Response response;
        private final Callback callback;
        private final Connection connection;
        private final Origins.Standing standing;
        private final Caller caller;

        Exchange(Request request, Response response, Callback callback) {
            this.request = request;
            this.response = response;
            this.callback = callback;
            connection = request.getConnectionMetaData().getConnection();
            HttpFields headers = request.getHeaders();
            String origin = headers.get(HttpHeader.ORIGIN);
            standing = origins.standingOf(origin, headers.get(HttpHeader.HOST));
            caller = Caller.posting(token.check(headers.get(HttpHeader.AUTHORIZATION)), !standing.isTrusted());
            if (standing == Origins.Standing.NAMED || standing == Origins.Standing.PUBLIC) {
                response.getHeaders()
                        .put(HttpHeader.ACCESS_CONTROL_ALLOW_ORIGIN, origin)
                        .put(HttpHeader.VARY, HttpHeader.ORIGIN.asString());
            }
        }

        void serveRpc() {
            if (HttpMethod.GET.is(request.getMethod()) && request.getHeaders().contains(HttpHeader.UPGRADE)) {
                upgrade();
            } else {
                serve(HttpMethod.POST, this::readCall);
            }
        }

        void serve(HttpMethod method, Runnable action) {
            if (method.is(request.getMethod())
                    || (method == HttpMethod.GET && HttpMethod.HEAD.is(request.getMethod()))) {
                action.run();
            } else if (HttpMethod.OPTIONS.is(request.getMethod()) && standing != Origins.Standing.OWN) {
                answerPreflight(method);
            } else {
                response.getHeaders().put(HttpHeader.ALLOW, method.asString());
                send(HttpStatus.METHOD_NOT_ALLOWED_405, TEXT, "This path takes " + method + ".\n");
            }
        }

        void sendHealth() {
            OptionalLong tip = service.health().get();
            if (tip.isPresent()) {
                JsonObject body = new JsonObject().put("status", "ok").put("topoheight", tip.getAsLong());
                send(HttpStatus.OK_200, JSON, body.toString());
            } else {
                send(
                        HttpStatus.SERVICE_UNAVAILABLE_503,
                        JSON,
                        new JsonObject().put("status", "halted").toString());
            }
        }

        void sendMetrics() {
            stopClientsClock();
            lanes.queries().execute(() -> {
                try {
                    send(HttpStatus.OK_200, PROMETHEUS, service.metrics().scrape());
                } catch (RuntimeException | Error e) {
                    onFailure(e);
                }
            });
        }

        @Override
        public void onBody(byte[] body) {
            stopClientsClock();
            lanes.run(service.rpc().read(body, caller), this);
        }

        @Override
        public void onTooLarge() {
            send(HttpStatus.PAYLOAD_TOO_LARGE_413, TEXT, "The body may have " + maxBodyBytes() + " bytes at most.\n");
        }

        @Override
        public void onAnswer(Answer answer, Runnable sent) {
            begin(HttpStatus.OK_200, JSON);
            response.getHeaders().put(HttpHeader.CONTENT_LENGTH, answer.size());
            ByteBuffer[] pieces = answer.pieces().toArray(ByteBuffer[]::new);
            Content.copy(Content.Source.from(pieces), response, Callback.from(sent, callback));
        }

        @Override
        public void onFailure(Throwable cause) {
            clients.awaitClient(connection);
            callback.failed(cause);
        }

        void send(int status, String contentType, String body) {
            begin(status, contentType);
            Content.Sink.write(response, true, body, callback);
        }

        private void begin(int status, String contentType) {
            clients.awaitClient(connection);
            response.setStatus(status);
            response.getHeaders().put(HttpHeader.CONTENT_TYPE, contentType);
        }

        private void readCall() {
            boolean waitsToSend = request.getHeaders().contains(HttpHeader.EXPECT);
            if (request.getLength() > (waitsToSend ? maxBodyBytes() : BodyReader.MAX_DISCARDED_BYTES)) {
                onTooLarge();
                return;
            }
            clients.awaitClient(connection);
            new BodyReader(request, maxBodyBytes(), this).run();
        }

        /** The time is ours while a request waits for a thread or runs. */
        private void stopClientsClock() {
            clients.awaitServer(connection);
            request.addIdleTimeoutListener(_ -> false);
        }

        private void upgrade() {
            clients.awaitServer(connection);
            if (standing == Origins.Standing.FOREIGN) {
                send(HttpStatus.FORBIDDEN_403, TEXT, NOT_ALLOWED);
            } else if (webSockets.isFull()) {
                send(HttpStatus.SERVICE_UNAVAILABLE_503, TEXT, "Too many WebSockets are open.\n");
            } else if (!webSockets.upgrade(request, response, callback, caller)) {
                send(HttpStatus.BAD_REQUEST_400, TEXT, "This is not a WebSocket upgrade of version 13.\n");
            }
        }

        private void answerPreflight(HttpMethod method) {
            if (standing == Origins.Standing.FOREIGN) {
                send(HttpStatus.FORBIDDEN_403, TEXT, NOT_ALLOWED);
                return;
            }
            String asked = request.getHeaders().get(HttpHeader.ACCESS_CONTROL_REQUEST_HEADERS);
            response.getHeaders()
                    .put(HttpHeader.ACCESS_CONTROL_ALLOW_METHODS, method.asString())
                    .put(HttpHeader.ACCESS_CONTROL_ALLOW_HEADERS, Objects.requireNonNullElse(asked, "content-type"))
                    .put(HttpHeader.ACCESS_CONTROL_MAX_AGE, PREFLIGHT_SECONDS);
            send(HttpStatus.NO_CONTENT_204, TEXT, "");
        }

        private int maxBodyBytes() {
            return caller.access() == Access.GRANTED ? Limits.MAX_AUTHORIZED_BODY_BYTES : Limits.MAX_BODY_BYTES;
        }
    }
}
