package dev.tosval.server.rpc;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One request or batch on its way to an answer: envelopes and the general errors. Each entry runs in the {@link Lane} of its
 * method, so a call may pass from thread to thread. One thread at a time uses it.
 */
public final class Call {
    private static final int MAX_NESTING = 128;

    /** Just above the largest list of session keys: 1,024, each with every target and asset that it may have. */
    private static final int MAX_BATCH_ANSWER_BYTES = 9 << 20;

    /** A tree can take thirty times the memory of its text, so that of a longer body is not kept while it waits. */
    private static final int SHORT_BODY_BYTES = 4096;

    // Names come from strangers, so they are kept out of Jackson's shared table.
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
                    .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_NESTING)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final JsonRpc rpc;
    private final byte[] body;
    private final Caller caller;
    private final @Nullable JsonNode shortTree;
    private final Answer answer = new Answer();
    private int answered;

    Call(JsonRpc rpc, byte[] body, Caller caller) {
        this.rpc = rpc;
        this.body = body;
        this.caller = caller;
        shortTree = body.length <= SHORT_BODY_BYTES ? parse(body) : null;
    }

    public Lane firstLane() {
        return shortTree == null
                ? Lane.QUERY
                : kindOf(shortTree.isArray() ? shortTree.path(0) : shortTree).lane();
    }

    /** Runs the entries that belong in this lane. Returns where to go on, or nothing once the answer is whole. */
    public Optional<Lane> advance(Lane here) {
        try {
            JsonNode tree = shortTree == null ? parse(body) : shortTree;
            if (tree.isArray()) {
                return advanceBatch(tree, here);
            }
            return tree.isMissingNode() ? refuse(Responses.NO_ID, invalidBody()) : run(tree, here);
        } catch (Refusal refusal) {
            return refuse(refusal.id, refusal.error);
        } catch (RuntimeException | Error e) {
            answer.truncate(0); // first, since the fault may be a lack of memory
            return refuse(Responses.NO_ID, rpc.fault(e));
        }
    }

    public Answer answer() {
        return answer;
    }

    private Optional<Lane> advanceBatch(JsonNode batch, Lane here) throws Refusal {
        if (batch.size() > caller.maxBatch()) {
            return refuse(Responses.NO_ID, new RpcException(RpcException.INVALID_REQUEST, "batch limit exceeded"));
        }
        if (answer.size() == 0) {
            answer.write('[');
        }
        while (answered < batch.size()) {
            Optional<Lane> elsewhere = run(batch.get(answered), here);
            if (elsewhere.isPresent()) {
                return elsewhere;
            }
            if (++answered < batch.size()) {
                answer.write(',');
            }
        }
        answer.write(']');
        return Optional.empty();
    }

    /** Writes one entry's response, or nothing if it belongs in another lane. */
    private Optional<Lane> run(JsonNode request, Lane here) throws Refusal {
        if (!request.isObject()) {
            Responses.error(
                    answer, Responses.NO_ID, new RpcException(RpcException.INVALID_REQUEST, "Invalid JSON request"));
            return Optional.empty();
        }
        JsonNode id = checkEnvelope(request);
        RpcMethod.Kind kind = kindOf(request);
        int start = answer.size();
        Lane wanted = start > Answer.SMALL_BYTES ? Lane.LARGE : kind.lane();
        // A call that holds much memory stays here: the queue of this lane may be waiting for that memory.
        if (here != Lane.LARGE && here != wanted) {
            return Optional.of(wanted);
        }
        try {
            respond(request, id, here != Lane.LARGE && kind.isRepeatable());
        } catch (Answer.TooLarge _) {
            answer.truncate(start);
            return Optional.of(Lane.LARGE);
        } catch (RuntimeException | Error e) {
            answer.truncate(start);
            Responses.error(answer, id, e instanceof RpcException error ? error : rpc.fault(e));
        }
        return Optional.empty();
    }

    private void respond(JsonNode request, JsonNode id, boolean mustStaySmall) {
        if (answer.size() > MAX_BATCH_ANSWER_BYTES) {
            throw new RpcException(RpcException.TRY_AGAIN, "Not run: the batch's answer is already too large");
        }
        RpcMethod method = rpc.permitted(request.get("method").textValue(), caller);
        Object result = method.body().call(Params.of(id, request.path("params"), method));
        answer.mustStaySmall(mustStaySmall);
        try {
            Responses.result(answer, id, result);
        } finally {
            answer.mustStaySmall(false);
        }
    }

    private RpcMethod.Kind kindOf(JsonNode request) {
        return rpc.find(request.path("method").asText(), caller)
                .map(RpcMethod::kind)
                .orElse(RpcMethod.Kind.QUERY);
    }

    /** Makes one error the whole answer. */
    private Optional<Lane> refuse(JsonNode id, RpcException error) {
        answer.truncate(0);
        Responses.error(answer, id, error);
        return Optional.empty();
    }

    /** Returns the id. */
    private static JsonNode checkEnvelope(JsonNode request) throws Refusal {
        JsonNode id = request.has("id") ? request.get("id") : Responses.NO_ID;
        if (!request.path("jsonrpc").isTextual()
                || !request.path("method").isTextual()
                || !(id.isNull() || id.isTextual() || Params.isUnsigned(id))) {
            throw new Refusal(Responses.NO_ID, invalidBody());
        }
        if (!request.get("jsonrpc").textValue().equals(Responses.VERSION)) {
            throw new Refusal(id, new RpcException(RpcException.INVALID_REQUEST, "Expected json_rpc set to '2.0'"));
        }
        return id;
    }

    private static RpcException invalidBody() {
        return new RpcException(RpcException.PARSE_ERROR, "Invalid body in request");
    }

    private static JsonNode parse(byte[] body) {
        try {
            return JSON.readTree(StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(body))
                    .toString());
        } catch (JsonProcessingException | CharacterCodingException _) {
            return MissingNode.getInstance();
        }
    }

    /** A bad envelope, which ends a batch. */
    private static final class Refusal extends Exception {
        private static final long serialVersionUID = 1;

        private final transient JsonNode id;
        private final RpcException error;

        Refusal(JsonNode id, RpcException error) {
            super(null, null, false, false);
            this.id = id;
            this.error = error;
        }
    }
}
