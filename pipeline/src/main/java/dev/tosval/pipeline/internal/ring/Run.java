package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.pipeline.internal.signer.Signed;
import java.util.ArrayList;
import java.util.List;

/**
 * A ring slot: consecutive transactions with the block boundaries marked. Real blocks are often nearly empty and the
 * kernel wants many signatures at a time, so a run takes no notice of where blocks end.
 */
final class Run {
    static final int MAX_TRANSACTIONS = 512;

    private static final int MAX_SPANS = 512;
    private static final int USUAL_BYTES = 144 << 10;

    // Filled by the decode stage. All grow on first use, so that a short replay starts at once.
    private final List<Signed> transactions = new ArrayList<>();
    private final List<Span> spans = new ArrayList<>();
    private byte[] bytes = new byte[0];
    private int transactionCount;
    private int spanCount;
    private int byteCount;

    /** Written by the verifier that finishes the run, and awaited by the apply stage. */
    volatile long verifiedSequence = -1;

    void clear() {
        transactionCount = 0;
        spanCount = 0;
        byteCount = 0;
        if (bytes.length > USUAL_BYTES) {
            bytes = new byte[0];
            transactions.clear(); // their views would keep the large array alive
        }
    }

    boolean hasRoomForSpan() {
        return spanCount < MAX_SPANS;
    }

    /** An empty run has room for a transaction of any length. */
    boolean hasRoomFor(int length) {
        return transactionCount == 0 || (transactionCount < MAX_TRANSACTIONS && length <= bytes.length - byteCount);
    }

    Span addSpan() {
        if (spanCount == spans.size()) {
            spans.add(new Span());
        }
        Span span = spans.get(spanCount++);
        span.end = transactionCount;
        return span;
    }

    /** Copies a transaction into the last span, and decodes it there. */
    Signed add(byte[] source, int offset, int length, TransactionDecoder decoder) {
        if (transactionCount == 0 && bytes.length < Math.max(length, USUAL_BYTES)) {
            bytes = new byte[Math.max(length, USUAL_BYTES)];
        }
        if (transactionCount == transactions.size()) {
            transactions.add(new Signed());
        }
        Signed signed = transactions.get(transactionCount);
        System.arraycopy(source, offset, bytes, byteCount, length);
        decoder.decode(bytes, byteCount, length, signed.tx());
        byteCount += length;
        spans.get(spanCount - 1).end = ++transactionCount;
        return signed;
    }

    int transactionCount() {
        return transactionCount;
    }

    /** Returns a list whose first {@link #transactionCount()} are this run's. */
    List<Signed> transactions() {
        return transactions;
    }

    Signed transaction(int index) {
        return transactions.get(index);
    }

    int spanCount() {
        return spanCount;
    }

    Span span(int index) {
        return spans.get(index);
    }
}
