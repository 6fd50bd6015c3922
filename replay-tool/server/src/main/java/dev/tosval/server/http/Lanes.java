package dev.tosval.server.http;

import dev.tosval.server.rpc.Answer;
import dev.tosval.server.rpc.Call;
import dev.tosval.server.rpc.Lane;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import org.eclipse.jetty.util.component.ContainerLifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/**
 * The threads that run calls, so that Jetty's own only move bytes. They also bound the memory of all answers together: a
 * connection has one answer at a time, which is small or was made in the large lane, and that lane starts a call only
 * while the large answers not yet sent fit their share of the heap. Thread-safe.
 */
final class Lanes extends ContainerLifeCycle {
    // What one thread may need for the records that it has read, with room to spare.
    private static final long HEAP_PER_QUERY_THREAD = 32 << 20;
    private static final long HEAP_PER_LARGE_THREAD = 256 << 20;

    /** Hears how a call ended, once. */
    interface Receiver {
        /** Sends the answer without blocking, and runs {@code sent} once that has succeeded or failed. */
        void onAnswer(Answer answer, Runnable sent);

        void onFailure(Throwable cause);
    }

    private final Executor queries;
    private final Executor waiting;
    private final Executor large;
    private final long maxUnsentBytes;

    /** Guarded by this. */
    private long unsentBytes;

    Lanes(long heapBytes) {
        int cores = Runtime.getRuntime().availableProcessors();
        queries = pool("tosval-query", Math.clamp(heapBytes / HEAP_PER_QUERY_THREAD, 4, Math.max(8, 2 * cores)));
        waiting = pool("tosval-admit", HttpServer.WAITING_THREADS);
        large = pool("tosval-large", Math.clamp(heapBytes / HEAP_PER_LARGE_THREAD, 1, Math.ceilDiv(cores, 2)));
        maxUnsentBytes = heapBytes / 4;
    }

    static QueuedThreadPool threads(String name, int most) {
        QueuedThreadPool pool = new QueuedThreadPool(most, Math.min(2, most));
        pool.setName(name);
        pool.setReservedThreads(0);
        return pool;
    }

    Executor queries() {
        return queries;
    }

    void run(Call call, Receiver receiver) {
        enqueue(call, call.firstLane(), receiver);
    }

    private void enqueue(Call call, Lane lane, Receiver receiver) {
        Executor threads = switch (lane) {
            case QUERY -> queries;
            case WAITING -> waiting;
            case LARGE -> large;
        };
        try {
            threads.execute(() -> advance(call, lane, receiver));
        } catch (RejectedExecutionException stopping) {
            receiver.onFailure(stopping);
        }
    }

    private void advance(Call call, Lane lane, Receiver receiver) {
        Optional<Lane> next;
        try {
            if (lane == Lane.LARGE) {
                awaitMemory();
            }
            next = call.advance(lane);
        } catch (InterruptedException | RuntimeException | Error e) { // or the connection would wait for ever
            receiver.onFailure(e);
            return;
        }
        int size = call.answer().size();
        if (next.isPresent()) {
            enqueue(call, next.get(), receiver);
        } else if (size <= Answer.SMALL_BYTES) {
            receiver.onAnswer(call.answer(), () -> {});
        } else {
            addUnsent(size);
            receiver.onAnswer(call.answer(), () -> addUnsent(-size));
        }
    }

    /** The wait ends: a client that does not read its answer is cut off. */
    private synchronized void awaitMemory() throws InterruptedException {
        while (unsentBytes >= maxUnsentBytes) {
            wait();
        }
    }

    private synchronized void addUnsent(int bytes) {
        unsentBytes += bytes;
        notifyAll();
    }

    private Executor pool(String name, int most) {
        QueuedThreadPool pool = threads(name, most);
        addBean(pool);
        return pool;
    }
}
