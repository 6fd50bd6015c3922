package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.block.Block;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.pipeline.internal.proof.RunClaims;
import dev.tosval.pipeline.internal.signer.Announcements;
import dev.tosval.pipeline.internal.signer.Signed;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A ring slot: consecutive transactions with the block boundaries marked. Real blocks are often nearly empty and the
 * kernel wants many signatures at a time, so a run takes no notice of where blocks end. What is large is made on first
 * use, so that a short replay starts at once.
 */
final class Run {
    static final int MAX_TRANSACTIONS = 512;

    private static final int MAX_SPANS = 512;
    private static final int USUAL_BYTES = 144 << 10;

    // Filled by the input stage.
    long sequence;
    private final List<Span> spans = new ArrayList<>();
    private final int[] starts = new int[MAX_TRANSACTIONS + 1];
    private byte[] bytes = {};
    private int transactionCount;
    private int spanCount;

    // Filled by a verifier.
    private final List<Signed> transactions = new ArrayList<>();
    final RunClaims claims = new RunClaims();

    /** For each transaction, the lane that may judge it, or {@link Lanes#IN_ORDER}. */
    final byte[] lanes = new byte[MAX_TRANSACTIONS];

    /** Long key scans that are not done. The verifier that does the last one finishes the run. */
    final AtomicInteger scansLeft = new AtomicInteger();

    // Each is written by whoever finishes that stage, and awaited by the next.
    volatile long verifiedSequence = Ring.NONE;
    volatile long sealedSequence = Ring.NONE;

    /** Numbers the transactions of all runs in rising order. */
    static long position(long sequence, int index) {
        return sequence * MAX_TRANSACTIONS + index;
    }

    void open(long newSequence) {
        sequence = newSequence;
        transactionCount = 0;
        spanCount = 0;
        if (bytes.length > USUAL_BYTES) {
            bytes = new byte[0];
            transactions.clear(); // their views would keep the large array alive
        }
    }

    boolean hasRoomForSpan() {
        return spanCount < MAX_SPANS;
    }

    Span addSpan() {
        if (spanCount == spans.size()) {
            spans.add(new Span());
        }
        Span span = spans.get(spanCount++);
        span.clear();
        span.end = transactionCount;
        return span;
    }

    /**
     * Copies as many of a block's transactions as fit into the last span, and returns how many. An empty run has room for
     * one of any length.
     */
    int add(Block block, int first) {
        if (transactionCount == 0 && bytes.length < Math.max(block.length(first), USUAL_BYTES)) {
            bytes = new byte[Math.max(block.length(first), USUAL_BYTES)];
        }
        int start = starts[transactionCount];
        int end = start;
        int next = first;
        while (next < block.size() && transactionCount < MAX_TRANSACTIONS && block.length(next) <= bytes.length - end) {
            end += block.length(next++);
            starts[++transactionCount] = end;
        }
        System.arraycopy(block.bytes(), block.offset(first), bytes, start, end - start);
        spans.get(spanCount - 1).end = transactionCount;
        return next - first;
    }

    /** Checks the syntax of every transaction, in place. */
    void decode(TransactionDecoder decoder, Announcements announcements) {
        while (transactions.size() < transactionCount) {
            transactions.add(new Signed());
        }
        for (int i = 0; i < transactionCount; i++) {
            Signed signed = transactions.get(i);
            decoder.decode(bytes, starts[i], starts[i + 1] - starts[i], signed.tx());
            announcements.tell(signed, position(sequence, i));
        }
    }

    int transactionCount() {
        return transactionCount;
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
