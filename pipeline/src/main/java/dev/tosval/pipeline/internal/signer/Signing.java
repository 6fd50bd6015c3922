package dev.tosval.pipeline.internal.signer;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.BatchHasher;
import dev.tosval.core.internal.crypto.Kernels;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What every thread that verifies has in common: the kernel's cache, the key rings and the facts from admission. */
public final class Signing implements AutoCloseable {
    /** Fewer signatures than this are done in scalar code before the JIT could have compiled the lanes. */
    private static final int WORTH_WARMING_UP = 200;

    private final Kernels kernels;
    private final KeyRings rings = new KeyRings();
    private final Map<Bytes32, Signed> admitted = new ConcurrentHashMap<>();
    private final LongAdder verifications = new LongAdder();
    private final AtomicLong seenBeforeWarmUp = new AtomicLong();

    public Signing(Kernels kernels) {
        this.kernels = kernels;
    }

    /** Has the JIT compile the vector kernel, on a thread of its own. That lasts as long as the JVM does. */
    public static CompletableFuture<Void> warmUp() {
        return CompletableFuture.runAsync(
                () -> {
                    try (Kernels own = Kernels.select(Kernels.Choice.AUTO, 0)) {
                        own.warmUp();
                    }
                },
                task -> Thread.ofPlatform().name("tosval-warm-up").daemon().start(task));
    }

    /** Hears of signatures to come, and starts the warm-up once they make it worthwhile. */
    public void expect(int signatures) {
        if (seenBeforeWarmUp.get() < WORTH_WARMING_UP) {
            long before = seenBeforeWarmUp.getAndAdd(signatures);
            if (before < WORTH_WARMING_UP && before + signatures >= WORTH_WARMING_UP) {
                Thread.ofPlatform().name("tosval-warm-up").daemon().start(kernels::warmUp);
            }
        }
    }

    public Kernels kernels() {
        return kernels;
    }

    public KeyRings rings() {
        return rings;
    }

    public long verifications() {
        return verifications.sum();
    }

    public BatchHasher newHasher() {
        return kernels.newHasher();
    }

    public SignerSearch newSearch(Function<Bytes32, KeyRing> ringLoader) {
        return new SignerSearch(kernels.newKernel(), rings, ringLoader, verifications);
    }

    public KnownSignatures newKnownSignatures() {
        return new KnownSignatures(kernels.newKernel(), verifications);
    }

    /** Shares the facts of a transaction in the mempool, which must not change from now on. */
    public void rememberAdmitted(Signed signed) {
        admitted.put(signed.tx.hash(), signed);
    }

    public void forgetAdmitted(Signed signed) {
        admitted.remove(signed.tx.hash());
    }

    public @Nullable Signed findAdmitted(Bytes32 hash) {
        return admitted.isEmpty() ? null : admitted.get(hash);
    }

    @Override
    public void close() {
        kernels.close();
    }
}
