package dev.tosval.server.http;

import java.time.Duration;

/**
 * What clients may take.
 *
 * @param connections HTTP connections open at once
 * @param webSockets open at once, besides those
 * @param clientTimeout for sending a request's headers, for sending its body, and for reading an answer or events
 * @param heapBytes of which large answers get a share
 */
public record Limits(int connections, int webSockets, Duration clientTimeout, long heapBytes) {
    /** The node's limit. */
    public static final int MAX_BODY_BYTES = 256 << 10;

    /** With the token. A block at the node's limit takes a third of this as hex. */
    public static final int MAX_AUTHORIZED_BODY_BYTES = 8 << 20;

    /** The node's limit on a WebSocket's message. */
    public static final int MAX_MESSAGE_BYTES = 1_310_720;

    /** A subscriber this far behind is dropped. The events of a full block take a quarter of it. */
    public static final int MAX_UNREAD_EVENT_BYTES = 4 << 20;
}
