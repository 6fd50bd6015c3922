package dev.tosval.server.chain;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockResult;
import dev.tosval.pipeline.Validator;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A validator and the blocks that it applied, kept in step. Every block and rollback goes through here. Thread-safe. */
public final class ServedChain implements AutoCloseable {
    /** Hears of each change once it is durable and can be read, in order. */
    @FunctionalInterface
    public interface Listener {

        /** The tip has moved up by one block, or down by those {@code undone}, newest first. */
        void onTip(KeptBlock previous, KeptBlock tip, List<KeptBlock> undone);
    }

    private final Validator validator;
    private final Listener listener;
    private final Archive archive;
    private final Optional<ArchiveFile> file;

    /** Held for writing from before a commit until the archive has the block, so a reader never sees one without the other. */
    private final ReadWriteLock lock = new ReentrantReadWriteLock();

    private volatile KeptBlock tip;

    /** Keeps up to {@code maxBytes} of blocks, and a copy of them in the store's directory if it has one. */
    public ServedChain(
            Validator validator, long maxBytes, Optional<Path> directory, Listener listener, Consumer<String> log) {
        this.validator = validator;
        this.listener = listener;
        archive = new Archive(maxBytes);
        file = directory.map(path -> new ArchiveFile(path, 2 * maxBytes, log));
        file.ifPresent(copy -> copy.readInto(archive));
        archive.follow(validator.read(Header::standingFor));
        tip = archive.tip();
    }

    /** Returns the last block, without waiting for one that is being applied. */
    public KeptBlock tip() {
        return tip;
    }

    /** Reads while no block is applied, so the state and the mempool agree with the archive. Keep it short. */
    public <T extends @Nullable Object> T read(Function<Archive, T> reader) {
        return holding(lock.readLock(), () -> reader.apply(archive));
    }

    /**
     * Applies a block, and returns once it is durable.
     *
     * @throws CompletionException with whatever {@link Validator#submit} fails with
     */
    public synchronized BlockResult apply(Block block) {
        KeptBlock previous = tip;
        BlockResult result = holding(lock.writeLock(), () -> {
            BlockResult judged = validator.submit(block).join();
            if (judged.isValid()) {
                archive.add(previous.followedBy(block, judged));
                tip = archive.tip();
            }
            return judged;
        });

        if (result.isValid()) {
            file.ifPresent(copy -> copy.append(archive));
            listener.onTip(previous, tip, List.of());
        }
        return result;
    }

    /**
     * Takes back blocks, and returns the new tip.
     *
     * @param then runs before anybody hears of it
     * @throws CompletionException with whatever {@link Validator#rollback} fails with
     */
    public synchronized KeptBlock rollBack(int blocks, Runnable then) {
        KeptBlock previous = tip;
        List<KeptBlock> undone = holding(lock.writeLock(), () -> {
            validator.rollback(blocks).join();
            then.run();
            List<KeptBlock> dropped = archive.follow(validator.read(Header::standingFor));
            tip = archive.tip();
            return dropped;
        });
        if (!undone.isEmpty()) {
            file.ifPresent(ArchiveFile::close); // the tip may be a new placeholder, so the next block writes all anew
            listener.onTip(previous, tip, undone);
        }
        return tip;
    }

    @Override
    public synchronized void close() {
        file.ifPresent(ArchiveFile::close);
    }

    private static <T extends @Nullable Object> T holding(Lock held, Supplier<T> action) {
        held.lock();
        try {
            return action.get();
        } finally {
            held.unlock();
        }
    }
}
