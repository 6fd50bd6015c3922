package dev.tosval.offheap.internal.journal;

import dev.tosval.core.internal.primitive.Futures;
import dev.tosval.core.store.StoreException;
import dev.tosval.offheap.internal.disk.Disk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Packs frames into buffers on the caller's thread and leaves every system call to a writer thread. The caller waits only
 * when 32 MB are queued. The first failure is final: nothing is written after it, and every later call reports it.
 */
final class FrameWriter {
    private static final int BUFFER_LENGTH = 1 << 18;
    private static final int MAX_QUEUED_BUFFERS = 128;
    private static final int MAX_SYNCS_PER_FORCE = 64;
    private static final long MAX_BYTES_PER_FORCE = 16 << 20;

    private interface FileTask {
        void run() throws IOException;
    }

    private interface BufferTask {
        void accept(ByteBuffer bytes) throws IOException;
    }

    private final Disk disk;
    private final Path directory;
    private final Executor writerThread;
    private final Deque<ByteBuffer> spareBuffers = new ConcurrentLinkedDeque<>();
    private final Semaphore queueRoom = new Semaphore(MAX_QUEUED_BUFFERS);
    private final AtomicInteger queuedSyncs = new AtomicInteger();
    private volatile @Nullable Throwable failure;

    // The caller's thread owns these.
    private final FrameHeader frame = new FrameHeader();
    private ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_LENGTH);
    private long salt;
    private long length;
    private long checksumSum;

    // The writer thread owns these.
    private final List<CompletableFuture<Void>> awaitingForce = new ArrayList<>();
    private @Nullable JournalFile file;
    private volatile long syncedLength;

    FrameWriter(Disk disk, Path directory) {
        this.disk = disk;
        this.directory = directory;
        writerThread = disk.newThreads("journal", 1);
    }

    /** Returns the length that the file will have once all that is queued is written. */
    long length() {
        return length;
    }

    JournalMark end() {
        return new JournalMark(salt, length, checksumSum);
    }

    /** Returns the end of the latest sync that can be read from the file. Any thread may ask. */
    long syncedLength() {
        return syncedLength;
    }

    CompletableFuture<Void> resume(JournalSurvey survey) {
        continueAt(survey.end());
        return submit(() -> {
            file = new JournalFile(disk, directory, Journal.FILE, survey.end().salt());
            file.resume(survey);
        });
    }

    /**
     * Goes on in a draft that is prepared, and installs it with a sync frame.
     *
     * @param cleaner closes the replaced file, which takes long because that deletes it
     */
    void switchTo(Draft draft, byte[] syncPayload, Executor cleaner) {
        handOver();
        long tailEnd = length;
        continueAt(draft.markOf(end()));
        append(FrameHeader.SYNC, syncPayload, syncPayload.length);
        handOver(sync -> {
            JournalFile replaced = file;
            file = draft.install(tailEnd, sync);
            syncedLength = file.length();
            if (replaced != null) {
                var _ = CompletableFuture.runAsync(replaced::close, cleaner); // nothing in it matters any more
            }
        });
        writerThread.execute(draft::close);
    }

    /** Appends a frame and returns its position. */
    long append(byte kind, byte[] payload, int payloadLength) {
        if (failure != null) {
            throw failed();
        }
        long position = length;
        frame.set(kind, payload, 0, payloadLength, salt, position);
        checksumSum += frame.payloadChecksum();
        copy(frame.bytes, FrameHeader.LENGTH);
        copy(payload, payloadLength);
        return position;
    }

    /** Completes when every frame so far can be read from the file. */
    CompletableFuture<Void> flush() {
        handOver();
        return submit(() -> {});
    }

    CompletableFuture<Void> force() {
        handOver();
        CompletableFuture<Void> forced = new CompletableFuture<>();
        queuedSyncs.incrementAndGet();
        writerThread.execute(() -> forceOrShare(forced));
        return forced;
    }

    /** Waits for what is queued and frees the file. Frames that were never forced may be lost. */
    void close() {
        try {
            Futures.await(CompletableFuture.runAsync(this::closeFile, writerThread));
        } finally {
            Disk.stop(writerThread);
        }
    }

    private void continueAt(JournalMark mark) {
        salt = mark.salt();
        length = mark.length();
        checksumSum = mark.checksumSum();
    }

    private void copy(byte[] source, int count) {
        for (int at = 0, step; at < count; at += step) {
            if (!buffer.hasRemaining()) {
                handOver();
            }
            step = Math.min(count - at, buffer.remaining());
            buffer.put(source, at, step);
        }
        length += count;
    }

    private void handOver() {
        if (buffer.position() > 0) {
            handOver(bytes -> file().append(bytes));
        }
    }

    private void handOver(BufferTask task) {
        ByteBuffer full = buffer.flip();
        queueRoom.acquireUninterruptibly();
        writerThread.execute(() -> {
            attempt(() -> task.accept(full));
            spareBuffers.addFirst(full.clear());
            queueRoom.release();
        });
        ByteBuffer spare = spareBuffers.pollFirst();
        buffer = spare != null ? spare : ByteBuffer.allocateDirect(BUFFER_LENGTH);
    }

    /** Syncs that queue up behind a slow disk share one force. */
    private void forceOrShare(CompletableFuture<Void> forced) {
        awaitingForce.add(forced);
        boolean anotherFollows = queuedSyncs.decrementAndGet() > 0;
        if (failure != null
                || !anotherFollows
                || awaitingForce.size() >= MAX_SYNCS_PER_FORCE
                || file().unforcedBytes() >= MAX_BYTES_PER_FORCE) {
            attempt(() -> {
                syncedLength = file().length();
                file().force();
            });
            awaitingForce.forEach(this::settle);
            awaitingForce.clear();
        }
    }

    private CompletableFuture<Void> submit(FileTask task) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        writerThread.execute(() -> {
            attempt(task);
            settle(done);
        });
        return done;
    }

    private void attempt(FileTask task) {
        try {
            if (failure == null) {
                task.run();
            }
        } catch (IOException | RuntimeException | Error e) {
            failure = e;
        }
    }

    private void settle(CompletableFuture<Void> future) {
        if (failure == null) {
            future.complete(null);
        } else {
            future.completeExceptionally(failed());
        }
    }

    private void closeFile() {
        if (file != null) {
            file.close();
        }
    }

    private JournalFile file() {
        return Objects.requireNonNull(file, "no journal file is open");
    }

    private StoreException failed() {
        return Disk.failure("write", directory.resolve(Journal.FILE), Objects.requireNonNull(failure));
    }
}
