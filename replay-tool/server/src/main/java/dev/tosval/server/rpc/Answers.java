package dev.tosval.server.rpc;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tosval.history.internal.json.JsonObject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Writes response objects, with the members of every object sorted by name, as the node does. */
final class Answers {
    static final String VERSION = "2.0";

    private Answers() {}

    /** A request without an id is answered by a bare null. */
    static String result(JsonNode id, @Nullable Object result) {
        return id.isNull() ? "null" : envelope(id, "result", result);
    }

    static String error(JsonNode id, RpcException error) {
        return envelope(id, "error", new JsonObject().put("code", error.code()).put("message", error.getMessage()));
    }

    private static String envelope(JsonNode id, String member, @Nullable Object value) {
        JsonObject envelope = new JsonObject()
                .put("id", id.isNumber() ? id.bigIntegerValue() : id.textValue())
                .put("jsonrpc", VERSION)
                .put(member, value);
        return sortMembers(envelope.members()).toString();
    }

    private static JsonObject sortMembers(Map<?, ? extends @Nullable Object> members) {
        Map<String, @Nullable Object> byName = new TreeMap<>();
        members.forEach((name, value) -> byName.put(String.valueOf(name), sortWithin(value)));
        JsonObject sorted = new JsonObject();
        byName.forEach(sorted::put);
        return sorted;
    }

    private static @Nullable Object sortWithin(@Nullable Object value) {
        return switch (value) {
            case JsonObject object -> sortMembers(object.members());
            case Map<?, ?> map -> sortMembers(map);
            case Collection<?> items -> {
                List<@Nullable Object> sorted = new ArrayList<>(items.size());
                items.forEach(item -> sorted.add(sortWithin(item)));
                yield sorted;
            }
            case null, default -> value;
        };
    }
}
