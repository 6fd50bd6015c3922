package dev.tosval.server.devnet;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.SignerRole;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.history.internal.records.client.Wire;
import dev.tosval.history.internal.records.transaction.Transaction;
import dev.tosval.pipeline.mempool.MempoolListener;
import dev.tosval.pipeline.mempool.PooledTransaction;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Says what becomes of each transaction, from a thread of its own, so that a slow terminal delays no block. Thread-safe. */
final class DevnetLog implements MempoolListener, AutoCloseable {
    private static final int MAX_WAITING_LINES = 10_000;
    private static final Duration LAST_LINES_TIMEOUT = Duration.ofSeconds(1);

    private final Consumer<String> out;
    private final AtomicLong leftOut = new AtomicLong();
    private final ThreadPoolExecutor writer = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(MAX_WAITING_LINES),
            Thread.ofPlatform().name("tosval-log").daemon().factory(),
            (_, _) -> leftOut.incrementAndGet());

    DevnetLog(Consumer<String> out) {
        this.out = out;
    }

    void note(String line) {
        add(() -> line);
    }

    void executed(Block block, BlockResult result) {
        for (int i = 0; i < result.size(); i++) {
            byte[] wire = block.transaction(i);
            String place = "block " + result.topoheight() + ": ";
            TransactionResult verdict = result.transaction(i);
            add(() -> place + verdict.verdict().label() + ": " + Wire.summary(wire) + signer(verdict));
        }
    }

    void refused(Transaction tx, TransactionResult result) {
        add(() -> "refused: " + result.verdict().label() + ": " + result.reason()
                + (tx.isDecoded() ? ": " + Wire.summary(tx.toArray()) + signer(result) : ""));
    }

    @Override
    public void onRemoved(PooledTransaction tx, Removal why) {
        if (why != Removal.INCLUDED) {
            add(() -> "left the pool (" + why.name().toLowerCase(Locale.ROOT) + "): " + Wire.summary(tx.bytes()));
        }
    }

    @Override
    public void close() {
        writer.shutdown();
        try {
            writer.awaitTermination(LAST_LINES_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }

    private void add(Supplier<String> line) {
        writer.execute(() -> {
            out.accept(line.get());
            if (writer.getQueue().isEmpty() && leftOut.get() > 0) {
                out.accept(leftOut.getAndSet(0) + " lines were left out, since the log was read too slowly");
            }
        });
    }

    private static String signer(TransactionResult result) {
        SignerRole role = result.signer();
        if (role == null) {
            return "";
        }
        return ", signer " + role.label()
                + (role == SignerRole.SESSION ? " key " + Long.toUnsignedString(result.keyId()) : "");
    }
}
