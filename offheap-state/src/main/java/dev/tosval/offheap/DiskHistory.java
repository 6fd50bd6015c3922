package dev.tosval.offheap;

import dev.tosval.core.store.RecordList;
import dev.tosval.offheap.internal.disk.Disk;
import dev.tosval.offheap.internal.journal.Journal;
import dev.tosval.offheap.internal.journal.JournalSurvey;
import dev.tosval.offheap.internal.map.MapSummary;
import dev.tosval.offheap.internal.map.RecordMaps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * The files of a durable store. The journal is the truth, and the maps are a copy of it that is trusted only under a
 * {@link Seal}: a Chronicle file that lost pages is not even structurally sound. Either one can be rebuilt from the other.
 */
final class DiskHistory implements History {
    // A rewrite copies the records and the undo lists once, after the journal has grown to a multiple of them.
    private static final int JOURNAL_BYTES_PER_RECORD_BYTE = 4;
    private static final int JOURNAL_BYTES_PER_UNDO_BYTE = 8;

    private final StoreDirectory directory;
    private final Path path;
    private final Settings settings;
    private final Disk disk;
    private final RecordMaps maps;
    private final Journal journal;
    private boolean sealed;
    private long journalLimit;

    DiskHistory(StoreDirectory directory, RecordMaps maps, Settings settings) {
        this.directory = directory;
        this.maps = maps;
        this.settings = settings;
        path = directory.path();
        disk = settings.disk();
        journal = new Journal(disk, path, settings.undoDepth(), settings.secrets());
    }

    Optional<Recovery> open() throws IOException {
        Optional<Recovery> recovery = new Startup(directory, disk, journal, maps).restore();
        sealed = Files.exists(path.resolve(Seal.FILE));
        maps.listenToChanges(journal::change);
        updateJournalLimit();
        return recovery;
    }

    @Override
    public void load(RecordList records) {
        unseal();
        maps.reportChanges();
        journal.load(records);
    }

    @Override
    public void commit(RecordList undo) {
        unseal();
        if (journal.length() > journalLimit && !journal.isRewriting() && !maps.isLagging()) {
            journal.startRewrite(maps.snapshot());
        }
        journal.commit(undo);
    }

    @Override
    public int undoDepth() {
        return journal.undoDepth();
    }

    @Override
    public void undo(RecordList records) {
        unseal();
        journal.undo(records);
    }

    @Override
    public CompletableFuture<Void> sync() {
        maps.reportChanges();
        CompletableFuture<Void> synced = journal.sync();
        maps.prepareMaps();
        updateJournalLimit();
        return synced;
    }

    @Override
    public long verify() {
        settle();
        maps.flush();
        JournalSurvey.of(path.resolve(Journal.FILE));
        try (RecordMaps replayed = settings.newMaps(null)) {
            journal.replay(replayed::load);
            return MapComparison.countEqual(maps, replayed, path);
        } catch (UnusableStoreException wrongMaps) {
            unseal(); // so that the next open rebuilds them
            throw wrongMaps;
        }
    }

    @Override
    public void finish() {
        settle();
        try {
            if (!sealed) {
                List<MapSummary> summaries = maps.flush();
                maps.close();
                Seal.of(path, journal.end(), summaries).write(disk, path);
            }
            directory.markClosed();
        } catch (IOException e) {
            throw Disk.failure("write", path.resolve(Seal.FILE), e);
        }
    }

    @Override
    public void release() {
        try (directory;
                maps) {
            journal.close(); // first, because a rewrite reads the maps
        }
    }

    private void settle() {
        maps.reportChanges();
        journal.settle();
    }

    private void updateJournalLimit() {
        journalLimit = settings.journalSlack()
                + JOURNAL_BYTES_PER_RECORD_BYTE * maps.usedBytes()
                + JOURNAL_BYTES_PER_UNDO_BYTE * journal.undoBytes();
    }

    private void unseal() {
        if (sealed) {
            sealed = false;
            Seal.remove(disk, path);
        }
    }
}
