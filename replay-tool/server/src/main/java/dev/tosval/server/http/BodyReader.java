package dev.tosval.server.http;

import java.io.ByteArrayOutputStream;
import org.eclipse.jetty.io.Content;

/** Collects a request's body as it arrives, holding no thread meanwhile. */
final class BodyReader implements Runnable {
    /** How much of a body that is too large is still read: a client that is still sending would miss the answer. */
    static final long MAX_DISCARDED_BYTES = 2L * Limits.MAX_AUTHORIZED_BODY_BYTES;

    /** Hears how it ended, once, on a thread that must not block. */
    interface Receiver {
        void onBody(byte[] body);

        void onTooLarge();

        void onFailure(Throwable cause);
    }

    private final Content.Source source;
    private final int maxBytes;
    private final Receiver receiver;
    private final ByteArrayOutputStream body = new ByteArrayOutputStream();
    private long length;

    BodyReader(Content.Source source, int maxBytes, Receiver receiver) {
        this.source = source;
        this.maxBytes = maxBytes;
        this.receiver = receiver;
    }

    @Override
    public void run() {
        for (Content.Chunk chunk = source.read(); chunk != null; chunk = source.read()) {
            if (Content.Chunk.isFailure(chunk)) {
                receiver.onFailure(chunk.getFailure());
                return;
            }
            boolean last = chunk.isLast();
            take(chunk);
            if (length > maxBytes && (last || length > MAX_DISCARDED_BYTES)) {
                receiver.onTooLarge();
                return;
            }
            if (last) {
                receiver.onBody(body.toByteArray());
                return;
            }
        }
        source.demand(this);
    }

    private void take(Content.Chunk chunk) {
        length += chunk.remaining();
        if (length <= maxBytes) {
            byte[] bytes = new byte[chunk.remaining()];
            chunk.get(bytes, 0, bytes.length);
            body.writeBytes(bytes);
        }
        chunk.release();
    }
}
