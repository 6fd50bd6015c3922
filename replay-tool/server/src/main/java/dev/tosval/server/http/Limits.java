package dev.tosval.server.http;

import java.time.Duration;

/**
 * What clients may take.
 *
 * @param connections open at once
 * @param clientTimeout for sending a request's headers, for sending its body, and for reading the answer
 */
public record Limits(int connections, Duration clientTimeout) {
    /** The node's limit. */
    public static final int MAX_BODY_BYTES = 256 << 10;

    /** With the token. A block at the node's limit takes a third of this as hex. */
    public static final int MAX_AUTHORIZED_BODY_BYTES = 8 << 20;
}
