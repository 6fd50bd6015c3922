package dev.tosval.history.internal.trust;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.trust.state.Feedback;
import dev.tosval.core.trust.state.Identity;
import dev.tosval.core.trust.state.Summary;
import dev.tosval.core.trust.state.Validation;
import dev.tosval.history.internal.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Trust records as named fields, the same in state files and in answers. What is not set is left out. An
 * account shows as its key, unless an {@code account} function gives it another form. */
public final class TrustJson {
    private TrustJson() {}

    public static JsonObject of(Identity identity) {
        return of(identity, Function.identity());
    }

    public static JsonObject of(Identity identity, Function<Bytes32, ?> account) {
        JsonObject json = new JsonObject()
                .put("agent", identity.number())
                .put("registration", identity.registration())
                .put("owner", account.apply(identity.owner()))
                .put("owner_mandate", identity.ownerMandate())
                .put("last_mandate", identity.lastMandate())
                .putIfPresent("account", identity.account().map(account).orElse(null))
                .put("uri", identity.uri());
        if (!identity.metadata().isEmpty()) {
            json.put("metadata", metadata(identity.metadata()));
        }
        if (!identity.operators().isEmpty()) {
            json.put("operators", pairs(identity.operators(), "address", account, "mandate"));
        }
        return json;
    }

    public static JsonObject of(Feedback feedback) {
        return of(feedback, Function.identity());
    }

    public static JsonObject of(Feedback feedback, Function<Bytes32, ?> account) {
        return new JsonObject()
                .put("agent", feedback.agent())
                .put("client", account.apply(feedback.client()))
                .put("index", feedback.index())
                .put("position", feedback.position())
                .put("score", feedback.score())
                .put("score_bps", feedback.scoreBps())
                .putIfPresent("tag1", tag(feedback.tag1()))
                .putIfPresent("tag2", tag(feedback.tag2()))
                .put("given_at", feedback.givenAt())
                .put("revoked", feedback.revoked())
                .put("responses", feedback.responses());
    }

    public static JsonObject of(Validation validation) {
        return of(validation, Function.identity());
    }

    public static JsonObject of(Validation validation, Function<Bytes32, ?> account) {
        JsonObject json = new JsonObject()
                .put("agent", validation.agent())
                .put("request_hash", validation.requestHash())
                .put("validator", account.apply(validation.validator()))
                .put("position", validation.position())
                .put("validator_position", validation.validatorPosition());
        validation.response().ifPresent(response -> json.put("response", response));
        validation.responseBps().ifPresent(bps -> json.put("response_bps", bps));
        return json.putIfPresent("tag", tag(validation.tag())).put("updated_at", validation.updatedAt());
    }

    public static JsonObject of(Summary summary) {
        return new JsonObject()
                .put("count", summary.count())
                .put("score", summary.score())
                .put("average_bps", summary.averageBps());
    }

    static List<JsonObject> metadata(Map<String, String> metadata) {
        return pairs(metadata, "key", key -> key, "value");
    }

    static @Nullable Bytes32 tag(Bytes32 tag) {
        return tag.isZero() ? null : tag;
    }

    private static <K> List<JsonObject> pairs(Map<K, ?> map, String keyName, Function<K, ?> key, String valueName) {
        return map.entrySet().stream()
                .map(entry ->
                        new JsonObject().put(keyName, key.apply(entry.getKey())).put(valueName, entry.getValue()))
                .toList();
    }
}
