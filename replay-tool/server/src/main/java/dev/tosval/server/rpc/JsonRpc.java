package dev.tosval.server.rpc;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.NullNode;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a request's body into its response's body: envelopes, batches and the general errors. Thread-safe. */
public final class JsonRpc {
    private static final int MAX_BATCH = 20;
    private static final int MAX_NESTING = 128;

    /** Just above the largest single answer: 1,024 session keys, each with every target and asset that it may have. */
    private static final int MAX_BATCH_ANSWER_CHARS = 9 << 20;

    private static final JsonNode NO_ID = NullNode.getInstance();

    // Names come from strangers, so they are kept out of Jackson's shared table.
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
                    .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_NESTING)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final Map<String, RpcMethod> methods;
    private final Consumer<RuntimeException> faults;

    /** Serves these methods. Whatever one throws that is not an {@link RpcException} goes to {@code faults}. */
    public JsonRpc(List<RpcMethod> methods, Consumer<RuntimeException> faults) {
        this.methods = methods.stream().collect(Collectors.toMap(RpcMethod::name, method -> method));
        this.faults = faults;
    }

    /** Parses a body. Whatever is wrong with it is reported by the answer. */
    public Call read(byte[] body) {
        try {
            return new Call(JSON.readTree(StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(body))
                    .toString()));
        } catch (JsonProcessingException | CharacterCodingException _) {
            return new Call(MissingNode.getInstance());
        }
    }

    /** One request or one batch. */
    public final class Call {
        private final JsonNode body;

        private Call(JsonNode body) {
            this.body = body;
        }

        /** Returns whether it names an {@linkplain RpcMethod.Kind#ADMISSION admission} method. */
        public boolean mayWait() {
            return (body.isArray() ? body.valueStream() : Stream.of(body))
                    .map(entry -> methods.get(entry.path("method").asText()))
                    .anyMatch(method -> method != null && method.kind() == RpcMethod.Kind.ADMISSION);
        }

        /** Runs the methods, one after another. */
        public String answer(Access access) {
            if (body.isArray()) {
                return answerBatch(body, access);
            }
            if (body.isObject()) {
                return envelopeError(body).orElseGet(() -> run(body, access));
            }
            return body.isMissingNode() ? invalidBody() : invalidRequest();
        }
    }

    private String answerBatch(JsonNode batch, Access access) {
        if (batch.size() > MAX_BATCH) {
            return Answers.error(NO_ID, new RpcException(RpcException.INVALID_REQUEST, "batch limit exceeded"));
        }
        StringJoiner answers = new StringJoiner(",", "[", "]");
        for (JsonNode entry : batch) {
            if (!entry.isObject()) {
                answers.add(invalidRequest());
                continue;
            }
            Optional<String> fatal = envelopeError(entry);
            if (fatal.isPresent()) {
                return fatal.get();
            }
            answers.add(answers.length() <= MAX_BATCH_ANSWER_CHARS ? run(entry, access) : tooLarge(entry));
        }
        return answers.toString();
    }

    private static Optional<String> envelopeError(JsonNode request) {
        JsonNode id = idOf(request);
        if (!request.path("jsonrpc").isTextual()
                || !request.path("method").isTextual()
                || !(id.isNull() || id.isTextual() || Params.isUnsigned(id))) {
            return Optional.of(invalidBody());
        }
        if (!request.get("jsonrpc").textValue().equals(Answers.VERSION)) {
            return Optional.of(Answers.error(
                    id, new RpcException(RpcException.INVALID_REQUEST, "Expected json_rpc set to '2.0'")));
        }
        return Optional.empty();
    }

    private String run(JsonNode request, Access access) {
        JsonNode id = idOf(request);
        try {
            RpcMethod method = find(request.get("method").textValue(), access);
            return Answers.result(id, method.body().call(Params.of(request.path("params"), method.parameters())));
        } catch (RpcException e) {
            return Answers.error(id, e);
        } catch (RuntimeException e) {
            faults.accept(e);
            return Answers.error(
                    id, new RpcException(RpcException.INTERNAL_ERROR, "Internal error: see the server's log"));
        }
    }

    private RpcMethod find(String name, Access access) {
        RpcMethod method = methods.get(name);
        if (method == null) {
            throw new RpcException(RpcException.METHOD_NOT_FOUND, "Method '" + name + "' in request was not found");
        }
        if (method.kind() != RpcMethod.Kind.PRIVILEGED) {
            return method;
        }
        return switch (access) {
            case GRANTED -> method;
            case DENIED ->
                throw new RpcException(
                        RpcException.UNAUTHORIZED, "Unauthorized: send the token as 'Authorization: Bearer TOKEN'");
            case OFF ->
                throw new RpcException(
                        RpcException.METHOD_NOT_FOUND,
                        "Method '" + name + "' is off: the server was started without --token-file");
        };
    }

    private static JsonNode idOf(JsonNode request) {
        return request.has("id") ? request.get("id") : NO_ID;
    }

    private static String invalidBody() {
        return Answers.error(NO_ID, new RpcException(RpcException.PARSE_ERROR, "Invalid body in request"));
    }

    private static String invalidRequest() {
        return Answers.error(NO_ID, new RpcException(RpcException.INVALID_REQUEST, "Invalid JSON request"));
    }

    private static String tooLarge(JsonNode request) {
        return Answers.error(
                idOf(request),
                new RpcException(RpcException.TRY_AGAIN, "Not run: the batch's answer is already too large"));
    }
}
