package dev.tosval.server.http;

import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.server.rpc.Access;
import dev.tosval.server.rpc.JsonRpc;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** The three paths. Admission gets threads of its own, so that however long it waits, queries do not. */
final class Routes extends Handler.Abstract {
    private static final String JSON = "application/json";
    private static final String TEXT = "text/plain; charset=utf-8";
    private static final String PROMETHEUS = "text/plain; version=0.0.4; charset=utf-8";

    private final Service service;
    private final Token token;
    private final Clients clients;
    private final Executor admissionThreads;

    Routes(Service service, Token token, Clients clients, Executor admissionThreads) {
        this.service = service;
        this.token = token;
        this.clients = clients;
        this.admissionThreads = admissionThreads;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) {
        Exchange exchange = new Exchange(request, response, callback);
        switch (Request.getPathInContext(request)) {
            case "/json_rpc" -> exchange.serve(HttpMethod.POST, exchange::readCall);
            case "/health" -> exchange.serve(HttpMethod.GET, exchange::sendHealth);
            case "/metrics" ->
                exchange.serve(HttpMethod.GET, () -> exchange.send(HttpStatus.OK_200, PROMETHEUS, service.metrics()));
            case null, default ->
                exchange.send(HttpStatus.NOT_FOUND_404, TEXT, "The paths are /json_rpc, /health and /metrics.\n");
        }
        return true;
    }

    /** One request and its response. */
    private final class Exchange implements BodyReader.Receiver {
        private final Request request;
        private final Response response;
        private final Callback callback;
        private final Connection connection;
        private final Access access;

        Exchange(Request request, Response response, Callback callback) {
            this.request = request;
            this.response = response;
            this.callback = callback;
            connection = request.getConnectionMetaData().getConnection();
            access = token.check(request.getHeaders().get(HttpHeader.AUTHORIZATION));
        }

        void serve(HttpMethod method, Runnable action) {
            if (method.is(request.getMethod())
                    || (method == HttpMethod.GET && HttpMethod.HEAD.is(request.getMethod()))) {
                action.run();
            } else {
                response.getHeaders().put(HttpHeader.ALLOW, method.asString());
                send(HttpStatus.METHOD_NOT_ALLOWED_405, TEXT, "This path takes " + method + ".\n");
            }
        }

        void sendHealth() {
            Optional<JsonObject> health = service.health();
            send(
                    health.isPresent() ? HttpStatus.OK_200 : HttpStatus.SERVICE_UNAVAILABLE_503,
                    JSON,
                    health.orElseGet(() -> new JsonObject().put("status", "halted"))
                            .toString());
        }

        void readCall() {
            boolean waitsToSend = request.getHeaders().contains(HttpHeader.EXPECT);
            if (request.getLength() > (waitsToSend ? maxBodyBytes() : BodyReader.MAX_DISCARDED_BYTES)) {
                onTooLarge();
                return;
            }
            clients.awaitClient(connection);
            request.addIdleTimeoutListener(_ -> false); // the time is ours while a method runs
            new BodyReader(request, maxBodyBytes(), this).run();
        }

        @Override
        public void onBody(byte[] body) {
            clients.awaitServer(connection);
            JsonRpc.Call call = service.rpc().read(body);
            if (!call.mayWait()) {
                answer(call);
                return;
            }
            try {
                // Parsed again there, because a waiting tree can take thirty times the memory of its text.
                admissionThreads.execute(() -> answer(service.rpc().read(body)));
            } catch (RejectedExecutionException stopping) {
                onFailure(stopping);
            }
        }

        @Override
        public void onTooLarge() {
            send(HttpStatus.PAYLOAD_TOO_LARGE_413, TEXT, "The body may have " + maxBodyBytes() + " bytes at most.\n");
        }

        @Override
        public void onFailure(Throwable cause) {
            clients.awaitClient(connection);
            callback.failed(cause);
        }

        void send(int status, String contentType, String body) {
            clients.awaitClient(connection);
            response.setStatus(status);
            response.getHeaders().put(HttpHeader.CONTENT_TYPE, contentType);
            Content.Sink.write(response, true, body, callback);
        }

        private void answer(JsonRpc.Call call) {
            try {
                send(HttpStatus.OK_200, JSON, call.answer(access));
            } catch (RuntimeException | Error e) { // or the connection would keep its place for ever
                onFailure(e);
            }
        }

        private int maxBodyBytes() {
            return access == Access.GRANTED ? Limits.MAX_AUTHORIZED_BODY_BYTES : Limits.MAX_BODY_BYTES;
        }
    }
}
