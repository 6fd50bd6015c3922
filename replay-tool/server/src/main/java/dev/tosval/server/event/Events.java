package dev.tosval.server.event;

import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.server.rpc.Params;
import dev.tosval.server.rpc.Responses;
import dev.tosval.server.rpc.RpcException;
import dev.tosval.server.rpc.RpcMethod;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** Hands each event to those who subscribed to it, and waits for none of them. Thread-safe. */
public final class Events {
    private static final int ALREADY_SUBSCRIBED = -2;
    private static final int NOT_SUBSCRIBED = -1;
    private static final String NOTIFY = "notify";

    /** One connection. Neither method may block. */
    public interface Subscriber {
        /** Hears that the call under way subscribes, so that no event may overtake its answer. */
        void subscribing();

        /** Takes events as text, which all subscribers share, with the id of the request that asked for them. */
        void deliver(String requestId, List<String> events);
    }

    private final Map<Event, Map<Subscriber, String>> requestIds = new ConcurrentHashMap<>();

    /** Returns the two methods with which one connection starts and ends its subscriptions. */
    public List<RpcMethod> methodsOf(Subscriber subscriber) {
        return List.of(
                RpcMethod.of(RpcMethod.Kind.ACTION, "subscribe", params -> subscribe(subscriber, params), NOTIFY),
                RpcMethod.of(RpcMethod.Kind.ACTION, "unsubscribe", params -> unsubscribe(subscriber, params), NOTIFY));
    }

    public void forget(Subscriber subscriber) {
        requestIds.values().forEach(subscribers -> subscribers.remove(subscriber));
    }

    /** Sends one event. Its members are made only if somebody listens. */
    public void publish(Event event, Supplier<JsonObject> members) {
        publish(event, List.of(members), Supplier::get);
    }

    /** Sends an event for each subject. */
    public <T> void publish(Event event, List<T> subjects, Function<T, JsonObject> members) {
        Map<Subscriber, String> subscribers = subscribersOf(event);
        if (subscribers.isEmpty() || subjects.isEmpty()) {
            return;
        }
        List<String> texts = subjects.stream()
                .map(subject -> Responses.event(members.apply(subject).put("event", event.label())))
                .toList();
        subscribers.forEach((subscriber, requestId) -> subscriber.deliver(requestId, texts));
    }

    private boolean subscribe(Subscriber subscriber, Params params) {
        Map<Subscriber, String> subscribers = subscribersOf(named(params));
        subscriber.subscribing();
        if (subscribers.putIfAbsent(subscriber, params.requestId()) != null) {
            throw new RpcException(ALREADY_SUBSCRIBED, "Event is already subscribed");
        }
        return true;
    }

    private boolean unsubscribe(Subscriber subscriber, Params params) {
        if (subscribersOf(named(params)).remove(subscriber) == null) {
            throw new RpcException(NOT_SUBSCRIBED, "Event is not subscribed");
        }
        return true;
    }

    private Map<Subscriber, String> subscribersOf(Event event) {
        return requestIds.computeIfAbsent(event, _ -> new ConcurrentHashMap<>());
    }

    private static Event named(Params params) {
        String name = params.text(NOTIFY);
        return Event.named(name).orElseThrow(() -> RpcException.invalidParams("unknown variant `" + name + "`"));
    }
}
