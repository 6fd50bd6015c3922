package dev.tosval.offheap;

import java.util.concurrent.CompletableFuture;
import dev.tosval.offheap.internal.disk.DamageException;
import dev.tosval.offheap.internal.disk.Disk;
import dev.tosval.core.internal.util.Futures;
import java.io.IOException;
import dev.tosval.offheap.internal.journal.Journal;
import dev.tosval.offheap.internal.journal.JournalSurvey;
import java.util.List;
import dev.tosval.offheap.internal.map.MapFiles;
import dev.tosval.offheap.internal.map.MapSummary;
import java.util.Optional;
import java.nio.file.Path;
import dev.tosval.core.store.RecordList;
import dev.tosval.offheap.internal.map.RecordMaps;
import dev.tosval.core.store.StoreException;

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

    DiskHistory(StoreDirectory directory, RecordMaps maps, Settings settings) {
        this.directory = directory;
        this.maps = maps;
        this.settings = settings;
        path = directory.path();
        disk = settings.disk();
        journal = new Journal(disk, path, settings.undoDepth(), settings.secrets());
    }

    /** Brings the maps and the journal to the last sync. Safe to cut short at any point. */
    Optional<Recovery> open() throws IOException {
        if (!StoreDirectory.holdsStore(path) && directory.mapFiles().isEmpty()) {
            Futures.await(journal.rewrite(_ -> {}));
            directory.markOpen();
            return Optional.empty();
        }
        JournalSurvey survey;
        try {
            survey = JournalSurvey.of(path.resolve(Journal.FILE));
        } catch (DamageException damage) {
            return Optional.of(rebuildJournal(damage));
        }
        directory.markOpen();
        disk.delete(path.resolve(Journal.DRAFT));
        journal.resume(survey);
        try {
            Optional<Seal> seal = Seal.readAndCheck(path).filter(found -> found.isOf(survey));
            if (seal.isPresent() && openMaps(seal.get())) {
                return survey.tailLength() == 0
                        ? Optional.empty()
                        : Optional.of(new Recovery(true, "cut " + survey.tailLength() + " stray bytes off the end of " + path.resolve(Journal.FILE)));
            }
            return Optional.of(rebuildMaps(false, "the maps in " + path + " belong to another journal or release", survey));
        } catch (DamageException damage) {
            return Optional.of(
                    directory.wasLeftOpen()
                            ? rebuildMaps(false, "the store " + path + " was not closed", survey)
                            : rebuildMaps(true, String.valueOf(damage.getMessage()), survey));
        }
    }

    @Override
    public void load(RecordList records) {
        unseal();
        journal.load(records);
    }

    @Override
    public void commit(RecordList changes, RecordList undo) {
        unseal();
        journal.commit(changes, undo);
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
        CompletableFuture<Void> synced = journal.sync();
        long limit = settings.journalSlack()
                + JOURNAL_BYTES_PER_RECORD_BYTE * maps.usedBytes()
                + JOURNAL_BYTES_PER_UNDO_BYTE * journal.undoBytes();
        return !sealed && journal.length() > limit ? journal.rewrite(maps::scanAll) : synced;
    }

    @Override
    public long verify() {
        Futures.await(journal.sync());
        JournalSurvey.of(path.resolve(Journal.FILE));
        try (RecordMaps replayed = settings.newMaps(MapFiles.inMemory())) {
            journal.replay(replayed::load, replayed::write);
            return MapComparison.countEqual(maps, replayed, path);
        } catch (UnusableStoreException wrongMaps) {
            unseal(); // so that the next open rebuilds them
            throw wrongMaps;
        }
    }

    @Override
    public void finish() {
        Futures.await(journal.sync());
        try {
            if (!sealed) {
                List<MapSummary> summaries = maps.flush();
                maps.close();
                Seal.of(path, journal, summaries).write(disk, path);
            }
            directory.markClosed();
        } catch (IOException e) {
            throw Disk.failure("write", path.resolve(Seal.FILE), e);
        }
    }

    @Override
    public void release() {
        try (directory; journal) {
            maps.close();
        }
    }

    private boolean openMaps(Seal seal) {
        try {
            seal.maps().forEach(map -> maps.open(map.summary()));
            sealed = true;
        } catch (StoreException _) {
            maps.close(); // intact, but not readable by this Chronicle; if the cause is another, rebuilding reports it
        }
        return sealed;
    }

    private Recovery rebuildMaps(boolean foundDamage, String cause, JournalSurvey survey) throws IOException {
        removeSeal();
        for (Path file : directory.mapFiles()) {
            disk.delete(file);
        }
        journal.replay(maps::load, maps::write);
        String tail = survey.tailLength() == 0 ? "" : " and dropped the " + survey.tailLength() + " bytes after its last sync";
        return new Recovery(foundDamage, cause + "; rebuilt the maps from the journal" + tail);
    }

    private Recovery rebuildJournal(DamageException damage) throws IOException {
        try {
            if (!Seal.readAndCheck(path).map(this::openMaps).orElse(false)) {
                throw damage;
            }
        } catch (DamageException _) {
            throw damage;
        }
        directory.markOpen();
        Futures.await(journal.rewrite(maps::scanAll));
        unseal();
        return new Recovery(true, damage.getMessage() + "; rebuilt it from the maps, so earlier blocks cannot be undone");
    }

    private void unseal() {
        if (sealed) {
            removeSeal();
        }
    }

    /** Durably, since a seal that came back could pass old maps off as the latest state. */
    private void removeSeal() {
        sealed = false;
        try {
            disk.delete(path.resolve(Seal.FILE));
            disk.forceDirectory(path);
        } catch (IOException e) {
            throw Disk.failure("delete", path.resolve(Seal.FILE), e);
        }
    }
}
