package dev.tosval.server.http;

import dev.tosval.server.rpc.Answer;
import dev.tosval.server.rpc.Responses;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Executor;
import org.eclipse.jetty.util.IteratingCallback;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.jspecify.annotations.Nullable;

/** What one WebSocket has yet to send, in order and one frame at a time. Thread-safe, and it never blocks. */
final class Outbox extends IteratingCallback {
    /**
     * Texts to send.
     *
     * @param oneMessage whether they are the pieces of one message, or a message each
     * @param eventBytes what they add to the unread events
     * @param done runs once they are sent or given up
     */
    private record Item(Iterator<String> texts, boolean oneMessage, long eventBytes, Runnable done) {}

    private final Session session;
    private final Executor executor;

    // Guarded by the queue.
    private final Deque<Item> queue = new ArrayDeque<>();
    private final List<Item> heldBack = new ArrayList<>();
    private boolean holding;
    private boolean discarded;
    private long unreadEventBytes;
    private long firstSinceNanos;

    Outbox(Session session, Executor executor) {
        this.session = session;
        this.executor = executor;
    }

    /** Keeps events back until the next answer. */
    void holdEvents() {
        synchronized (queue) {
            holding = true;
        }
    }

    void addAnswer(Answer answer, Runnable done) {
        Iterator<String> pieces = answer.pieces().stream()
                .map(piece -> new String(piece.array(), piece.arrayOffset(), piece.limit(), StandardCharsets.US_ASCII))
                .iterator();
        boolean open;
        synchronized (queue) {
            open = !discarded;
            if (open) {
                append(new Item(pieces, true, 0, done));
                heldBack.forEach(this::append);
                heldBack.clear();
                holding = false;
            }
        }
        if (open) {
            iterate();
        } else {
            done.run();
        }
    }

    /** Returns false, and adds nothing, if the client is too far behind. Another thread does the sending. */
    boolean addEvents(String requestId, List<String> events) {
        Iterator<String> texts = events.stream()
                .map(event -> Responses.notification(requestId, event))
                .iterator();
        Item item =
                new Item(texts, false, events.stream().mapToLong(String::length).sum(), () -> {});
        boolean wasIdle;
        synchronized (queue) {
            if (discarded || unreadEventBytes > Limits.MAX_UNREAD_EVENT_BYTES) {
                return false;
            }
            unreadEventBytes += item.eventBytes;
            wasIdle = queue.isEmpty() && !holding;
            if (holding) {
                heldBack.add(item);
            } else {
                append(item);
            }
        }
        if (wasIdle) {
            executor.execute(this::iterate);
        }
        return true;
    }

    /** Returns how long the client has been at the first item, or 0 if there is none. */
    long stalledNanos(long now) {
        synchronized (queue) {
            return queue.isEmpty() ? 0 : now - firstSinceNanos;
        }
    }

    /** Gives up what is left, and all that comes later. */
    void discard() {
        List<Item> left;
        synchronized (queue) {
            discarded = true;
            left = List.copyOf(queue);
            queue.clear();
            heldBack.clear();
        }
        left.forEach(item -> item.done.run());
    }

    @Override
    protected Action process() {
        for (Item item = first(); item != null; item = first()) {
            if (item.texts.hasNext()) {
                String text = item.texts.next();
                boolean endsMessage = !item.oneMessage || !item.texts.hasNext();
                session.sendPartialText(text, endsMessage, Callback.from(this::succeeded, this::failed));
                return Action.SCHEDULED;
            }
            if (removeFirst()) {
                item.done.run();
            }
        }
        return Action.IDLE;
    }

    @Override
    protected void onCompleteFailure(Throwable cause) {
        discard();
        session.disconnect();
    }

    private void append(Item item) {
        if (queue.isEmpty()) {
            firstSinceNanos = System.nanoTime();
        }
        queue.addLast(item);
    }

    private @Nullable Item first() {
        synchronized (queue) {
            return queue.peekFirst();
        }
    }

    /** Returns false if it was discarded meanwhile. */
    private boolean removeFirst() {
        synchronized (queue) {
            if (discarded) {
                return false;
            }
            unreadEventBytes -= queue.removeFirst().eventBytes;
            firstSinceNanos = System.nanoTime();
            return true;
        }
    }
}
