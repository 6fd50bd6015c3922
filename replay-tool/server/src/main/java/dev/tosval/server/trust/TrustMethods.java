package dev.tosval.server.trust;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.trust.AgentId;
import dev.tosval.core.trust.TrustQueries;
import dev.tosval.core.trust.state.Identity;
import dev.tosval.core.trust.state.Validation;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.trust.TrustArguments;
import dev.tosval.history.internal.trust.TrustJson;
import dev.tosval.pipeline.Validator;
import dev.tosval.server.rpc.Params;
import dev.tosval.server.rpc.RpcException;
import dev.tosval.server.rpc.RpcMethod;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The JSON-RPC queries of the trust rule set. Each reads one consistent state, and a bounded number of records. */
public final class TrustMethods {
    private static final int USUAL_PAGE = 20;
    private static final int MAX_PAGE = 100;
    private static final int MAX_AUTHORS = 100;

    private final Validator validator;
    private final int chainId;

    private TrustMethods(Validator validator) {
        this.validator = validator;
        chainId = validator.read(view -> view.globals().chainId());
    }

    public static List<RpcMethod> on(Validator validator) {
        return new TrustMethods(validator).all();
    }

    private List<RpcMethod> all() {
        return List.of(
                query("get_identity", (trust, params) -> json(identity(trust, params)), "agent"),
                query("find_identity", this::findIdentity, "account", "registration"),
                query("get_identities", this::identities, "first", "count"),
                query("get_reputation", this::reputation, "agent", "clients", "tag1", "tag2"),
                query("get_feedback", this::feedback, "agent", "client", "index"),
                query(
                        "get_last_feedback_index",
                        (trust, params) -> trust.lastIndex(agent(trust, params), account(params, "client")),
                        "agent",
                        "client"),
                query("get_feedback_list", this::feedbackList, "agent", "first", "count", "include_revoked"),
                query("get_validation", this::validation, "agent", "request_hash"),
                query("get_validation_summary", this::validationSummary, "agent", "validators", "tag"),
                query("get_agent_validations", this::agentValidations, "agent", "first", "count"),
                query("get_validator_requests", this::validatorRequests, "validator", "first", "count"));
    }

    private RpcMethod query(String name, BiFunction<TrustQueries, Params, Object> body, String... parameters) {
        return RpcMethod.query(
                name, params -> validator.read(view -> body.apply(new TrustQueries(view), params)), parameters);
    }

    private JsonObject findIdentity(TrustQueries trust, Params params) {
        if (params.has("account") == params.has("registration")) {
            throw RpcException.invalidParams("give either `account` or `registration`");
        }
        Optional<Identity> found = params.has("account")
                ? trust.linkedTo(account(params, "account"))
                : trust.registeredBy(params.hash("registration"));
        return json(found.orElseThrow(
                () -> RpcException.lookupFailed("Identity not found", "none has that account or registration")));
    }

    private JsonObject identities(TrustQueries trust, Params params) {
        Page page = Page.of(params);
        return page.json(
                trust.identityCount(),
                LongStream.range(0, page.count)
                        .map(offset -> page.first + offset)
                        .takeWhile(number -> Long.compareUnsigned(number, page.first) >= 0) // until it wraps
                        .mapToObj(trust::identity)
                        .flatMap(Optional::stream)
                        .map(this::json));
    }

    private JsonObject reputation(TrustQueries trust, Params params) {
        return TrustJson.of(trust.reputation(
                agent(trust, params), authors(params, "clients"), tag(params, "tag1"), tag(params, "tag2")));
    }

    private JsonObject feedback(TrustQueries trust, Params params) {
        return trust.feedback(agent(trust, params), account(params, "client"), params.unsigned("index"))
                .map(entry -> TrustJson.of(entry, this::address))
                .orElseThrow(() ->
                        RpcException.lookupFailed("Feedback not found", "the client has given none with that index"));
    }

    private JsonObject feedbackList(TrustQueries trust, Params params) {
        long agent = agent(trust, params);
        boolean includeRevoked = params.flag("include_revoked");
        Page page = Page.of(params);
        return page.json(
                trust.feedbackCount(agent),
                trust.listFeedback(agent, page.first, page.count).stream()
                        .filter(entry -> includeRevoked || !entry.revoked())
                        .map(entry -> TrustJson.of(entry, this::address)));
    }

    private JsonObject validation(TrustQueries trust, Params params) {
        Bytes32 hash = params.hash("request_hash");
        return trust.validation(agent(trust, params), hash)
                .map(this::json)
                .orElseThrow(() -> RpcException.lookupFailed("Validation not found", hash.toString()));
    }

    private JsonObject validationSummary(TrustQueries trust, Params params) {
        return TrustJson.of(
                trust.validationSummary(agent(trust, params), authors(params, "validators"), tag(params, "tag")));
    }

    private JsonObject agentValidations(TrustQueries trust, Params params) {
        long agent = agent(trust, params);
        Page page = Page.of(params);
        return page.json(
                trust.validationCount(agent),
                trust.listValidations(agent, page.first, page.count).stream().map(this::json));
    }

    private JsonObject validatorRequests(TrustQueries trust, Params params) {
        Bytes32 asked = account(params, "validator");
        Page page = Page.of(params);
        return page.json(
                trust.requestCount(asked),
                trust.listRequests(asked, page.first, page.count).stream().map(this::json));
    }

    private long agent(TrustQueries trust, Params params) {
        return identity(trust, params).number();
    }

    private Identity identity(TrustQueries trust, Params params) {
        long agent = params.isText("agent")
                ? parsed(() -> TrustArguments.agent(params.text("agent"), chainId))
                : params.unsigned("agent");
        return trust.identity(agent)
                .orElseThrow(() -> RpcException.lookupFailed("Identity not found", Long.toUnsignedString(agent)));
    }

    private static Bytes32 account(Params params, String name) {
        return params.address(name).key();
    }

    private static Set<Bytes32> authors(Params params, String name) {
        List<String> addresses = params.has(name) ? params.texts(name) : List.of();
        if (addresses.size() > MAX_AUTHORS) {
            throw RpcException.invalidParams("`" + name + "` may list at most " + MAX_AUTHORS + " addresses");
        }
        return addresses.stream()
                .map(text -> parsed(() -> Address.parse(text).key()))
                .collect(Collectors.toSet());
    }

    private static Bytes32 tag(Params params, String name) {
        return params.has(name) ? parsed(() -> TrustArguments.tag(params.text(name))) : Bytes32.ZERO;
    }

    private static <T> T parsed(Supplier<T> parse) {
        try {
            return parse.get();
        } catch (IllegalArgumentException e) {
            throw RpcException.invalidParams(String.valueOf(e.getMessage()));
        }
    }

    private JsonObject json(Identity identity) {
        return TrustJson.of(identity, this::address).put("agent_id", AgentId.of(chainId, identity.number()));
    }

    private JsonObject json(Validation validation) {
        return TrustJson.of(validation, this::address);
    }

    private Address address(Bytes32 key) {
        return Address.of(key, chainId);
    }

    /** The positions from {@code first} to {@code first + count - 1} of a listing. */
    private record Page(long first, int count) {
        static Page of(Params params) {
            long first = params.optionalUnsigned("first").orElse(1);
            if (first == 0) {
                throw RpcException.invalidParams("`first` counts from 1");
            }
            return new Page(first, params.count("count", USUAL_PAGE, MAX_PAGE));
        }

        JsonObject json(long last, Stream<JsonObject> items) {
            return new JsonObject().put("first", first).put("last", last).put("items", items.toList());
        }
    }
}
