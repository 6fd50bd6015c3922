package dev.tosval.offheap;

import dev.tosval.core.store.StoreException;
import dev.tosval.offheap.internal.disk.DamageException;
import dev.tosval.offheap.internal.disk.Disk;
import dev.tosval.offheap.internal.journal.Journal;
import dev.tosval.offheap.internal.journal.JournalSurvey;
import dev.tosval.offheap.internal.map.RecordMaps;
import dev.tosval.offheap.internal.map.SizeSample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Brings a directory's journal and maps to the last sync, repairing one from the other where needed. A journal that is
 * whole always wins, however old. It is safe to cut short at any point. It leaves a seal in place only if that seal holds.
 */
final class Startup {
    private final StoreDirectory directory;
    private final Path path;
    private final Path journalFile;
    private final Disk disk;
    private final Journal journal;
    private final RecordMaps maps;
    private final SizeSample sizes = new SizeSample();

    Startup(StoreDirectory directory, Disk disk, Journal journal, RecordMaps maps) {
        this.directory = directory;
        this.disk = disk;
        this.journal = journal;
        this.maps = maps;
        path = directory.path();
        journalFile = path.resolve(Journal.FILE);
    }

    Optional<Recovery> restore() throws IOException {
        if (!StoreDirectory.holdsStore(path) && directory.mapNames().isEmpty()) {
            rewriteJournal();
            directory.markOpen(disk);
            return Optional.empty();
        }
        JournalSurvey survey;
        try {
            survey = JournalSurvey.of(journalFile, Files.exists(path.resolve(Seal.FILE)) ? null : sizes::add);
        } catch (DamageException damage) {
            return Optional.of(rebuildJournal(damage));
        }
        Optional<Seal> seal;
        try {
            seal = Seal.readAndCheck(path);
        } catch (DamageException damage) {
            resume(survey);
            rebuildMaps();
            return Optional.of(
                    directory.wasLeftOpen()
                            ? new Recovery(
                                    false,
                                    "the store " + path
                                            + " was not closed; recovered it from its journal, with everything that it had reported durable")
                            : new Recovery(
                                    true, damage.getMessage() + "; rebuilt the maps from the journal, which is whole"));
        }
        resume(survey);
        if (seal.isPresent() && !seal.get().isOf(survey.end())) {
            rebuildMaps();
            return Optional.of(
                    new Recovery(
                            false,
                            journalFile
                                    + " is whole, but is not the one that the store was closed with; the store now holds what this journal does"));
        }
        if (seal.isEmpty() || !openMaps(seal.get())) {
            rebuildMaps();
            return Optional.of(new Recovery(
                    false,
                    "another release wrote the maps in " + path + "; rebuilt them from the journal, which is whole"));
        }
        return survey.tailLength() == 0
                ? Optional.empty()
                : Optional.of(new Recovery(
                        true, "cut " + survey.tailLength() + " stray bytes off the end of " + journalFile));
    }

    private void resume(JournalSurvey survey) throws IOException {
        directory.markOpen(disk);
        disk.delete(path.resolve(Journal.DRAFT));
        journal.resume(survey);
    }

    private boolean openMaps(Seal seal) throws IOException {
        deleteMapsBut(seal.mapNames());
        try {
            maps.open(seal.maps());
            return true;
        } catch (StoreException _) {
            maps.close(); // intact, but not readable by this Chronicle; if the cause is another, rebuilding reports it
            return false;
        }
    }

    private void rebuildMaps() throws IOException {
        Seal.remove(disk, path);
        deleteMapsBut(List.of());
        maps.expect(sizes);
        journal.replay(maps::load);
    }

    private Recovery rebuildJournal(DamageException damage) throws IOException {
        Seal seal;
        try {
            seal = Seal.readAndCheck(path).orElseThrow(() -> damage);
        } catch (DamageException _) {
            throw damage;
        }
        if (!openMaps(seal)) {
            throw damage;
        }
        directory.markOpen(disk);
        rewriteJournal();
        Seal.remove(disk, path);
        return new Recovery(
                true, damage.getMessage() + "; rebuilt it from the maps, so earlier blocks cannot be undone");
    }

    private void rewriteJournal() {
        journal.startRewrite(maps.snapshot());
        journal.settle();
    }

    /** A map that grows takes the next generation's name, which must be free. */
    private void deleteMapsBut(List<String> kept) throws IOException {
        for (String name : directory.mapNames()) {
            if (!kept.contains(name)) {
                disk.delete(path.resolve(name));
            }
        }
    }
}
