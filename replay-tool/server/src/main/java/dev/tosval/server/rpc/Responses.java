package dev.tosval.server.rpc;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.tosval.history.internal.json.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes response objects in ASCII, with the members of every object sorted by name, as the node does. */
public final class Responses {
    static final String VERSION = "2.0";
    static final JsonNode NO_ID = NullNode.getInstance();

    private static final JsonFactory JSON = new JsonFactoryBuilder()
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .highestNonEscapedChar('~')
            .build();

    private Responses() {}

    /** Returns an error that belongs to no request. */
    public static String failure(RpcException error) {
        return envelope(NO_ID, "error", toJson(error)).toString();
    }

    /** Returns an event as text, once for all who hear it. */
    public static String event(JsonObject members) {
        return sortMembers(members.members()).toString();
    }

    /** Returns an {@link #event} as a further response to the request that subscribed. */
    public static String notification(String id, String event) {
        return "{\"id\":" + id + ",\"jsonrpc\":\"" + VERSION + "\",\"result\":" + event + "}";
    }

    /** A request without an id is answered by a bare null. */
    static void result(Answer out, JsonNode id, @Nullable Object result) {
        if (id.isNull()) {
            "null".chars().forEach(out::write);
        } else {
            write(out, envelope(id, "result", result));
        }
    }

    static void error(Answer out, JsonNode id, RpcException error) {
        write(out, envelope(id, "error", toJson(error)));
    }

    private static void write(Answer out, JsonObject response) {
        try {
            JsonGenerator json = JSON.createGenerator(out);
            response.writeTo(json);
            json.close(); // not after a failure, when it would flush half a response
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonObject toJson(RpcException error) {
        return new JsonObject().put("code", error.code()).put("message", error.getMessage());
    }

    private static JsonObject envelope(JsonNode id, String member, @Nullable Object value) {
        JsonObject envelope = new JsonObject()
                .put("id", id.isNumber() ? id.bigIntegerValue() : id.textValue())
                .put("jsonrpc", VERSION)
                .put(member, value);
        return sortMembers(envelope.members());
    }

    private static JsonObject sortMembers(Map<?, ? extends @Nullable Object> members) {
        Map<String, @Nullable Object> byName = new TreeMap<>();
        members.forEach((name, value) -> byName.put(String.valueOf(name), sortWithin(value)));
        JsonObject sorted = new JsonObject();
        byName.forEach(sorted::put);
        return sorted;
    }

    /** A list is sorted item by item as it is written, and a method may give a stream to have it made that way too. */
    private static @Nullable Object sortWithin(@Nullable Object value) {
        return switch (value) {
            case JsonObject object -> sortMembers(object.members());
            case Map<?, ?> map -> sortMembers(map);
            case Collection<?> items -> sortWithin(items.stream());
            case Stream<?> items -> new SortedItems(items);
            case null, default -> value;
        };
    }

    private record SortedItems(Stream<?> items) implements Iterable<@Nullable Object> {
        @Override
        public Iterator<@Nullable Object> iterator() {
            return items.<@Nullable Object>map(Responses::sortWithin).iterator();
        }
    }
}
