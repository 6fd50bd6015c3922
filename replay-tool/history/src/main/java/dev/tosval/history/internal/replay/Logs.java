package dev.tosval.history.internal.replay;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.state.RuleBook;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.io.LogFile;
import dev.tosval.history.internal.json.JsonOutput;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The verdicts and the record: files that grow with the store and reach the disk before it does, so that a resumed run
 * only ever has to cut them back. One thread uses them at a time.
 */
final class Logs implements Closeable {
    private final OpenStore store;
    private final RuleBook book;
    private final @Nullable LogFile verdictFile;
    private final @Nullable LogFile recordFile;
    private final @Nullable VerdictWriter verdicts;
    private final @Nullable JsonOutput record;

    /** Once lines are lost, no later block may become durable. */
    private @Nullable UncheckedIOException failure;

    private Logs(OpenStore store, RuleBook book, @Nullable LogFile verdictFile, @Nullable LogFile recordFile) {
        this.store = store;
        this.book = book;
        this.verdictFile = verdictFile;
        this.recordFile = recordFile;
        verdicts = verdictFile == null ? null : new VerdictWriter(verdictFile, book);
        record = recordFile == null ? null : new JsonOutput(recordFile);
    }

    /** Opens the files after the store's tip. Neither is touched unless both suit the store. */
    static Logs open(ReplayPlan plan, Chain chain, OpenStore store) throws IOException {
        long verdictBytes = LogKind.VERDICTS.bytesToKeep(plan.verdicts(), store, chain.warnings());
        long recordBytes = LogKind.RECORD.bytesToKeep(plan.record(), store, chain.warnings());
        boolean durable = store.directory().isPresent();
        LogFile verdictFile = plan.verdicts() == null ? null : LogFile.open(plan.verdicts(), verdictBytes, durable);
        try {
            LogFile recordFile = plan.record() == null ? null : LogFile.open(plan.record(), recordBytes, durable);
            return new Logs(store, chain.rules().book(), verdictFile, recordFile);
        } catch (IOException | RuntimeException e) {
            try (verdictFile) {
                throw e;
            }
        }
    }

    void write(BlockResult block) {
        try {
            if (verdicts != null) {
                verdicts.write(block);
            }
            if (record != null && block.isValid()) {
                RecordReader.write(block, book, record);
            }
        } catch (UncheckedIOException e) {
            failure = e;
            throw e;
        }
    }

    void sync() {
        try {
            if (failure == null && verdicts != null) {
                verdicts.flush();
            }
            if (failure == null && record != null) {
                record.flush();
            }
        } catch (IOException e) {
            failure = new UncheckedIOException(e);
        }
        if (failure != null) {
            throw failure;
        }
    }

    /** Syncs. If that fails the store is abandoned, since closing it would put it ahead of the files. */
    @Override
    public void close() throws IOException {
        try (verdictFile;
                recordFile) {
            sync();
        } catch (UncheckedIOException e) {
            store.abandon();
            throw new IOException(Objects.requireNonNull(e.getCause()).getMessage(), e);
        }
    }
}
