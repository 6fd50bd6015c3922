package dev.tosval.tool.replay;

import dev.tosval.core.block.BlockResult;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.json.JsonOutput;
import dev.tosval.history.internal.replay.VerdictWriter;
import dev.tosval.tool.shell.Terminal;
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
    private final LogFile verdictFile;
    private final LogFile recordFile;
    private final @Nullable VerdictWriter verdicts;
    private final @Nullable JsonOutput record;

    /** Once lines are lost, no later block may become durable. */
    private @Nullable UncheckedIOException failure;

    private Logs(OpenStore store, LogFile verdictFile, LogFile recordFile) {
        this.store = store;
        this.verdictFile = verdictFile;
        this.recordFile = recordFile;
        verdicts = verdictFile.isWanted() ? new VerdictWriter(verdictFile) : null;
        record = recordFile.isWanted() ? new JsonOutput(recordFile) : null;
    }

    /** Opens the files after the store's tip. Neither is touched unless both suit the store. */
    static Logs open(ReplayFiles files, OpenStore store, Terminal terminal) throws IOException {
        long verdictBytes = LogKind.VERDICTS.bytesToKeep(files.verdicts, store, terminal);
        long recordBytes = LogKind.RECORD.bytesToKeep(files.record, store, terminal);
        boolean durable = store.directory().isPresent();
        LogFile verdictFile = LogFile.open(files.verdicts, verdictBytes, durable, terminal);
        try {
            return new Logs(store, verdictFile, LogFile.open(files.record, recordBytes, durable, terminal));
        } catch (IOException | RuntimeException e) {
            verdictFile.close();
            throw e;
        }
    }

    void write(BlockResult block) {
        try {
            if (verdicts != null) {
                verdicts.write(block);
            }
            if (record != null && block.isValid()) {
                RecordReader.write(block, record);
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
