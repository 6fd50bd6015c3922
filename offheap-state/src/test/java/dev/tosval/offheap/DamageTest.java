package dev.tosval.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.internal.primitive.Futures;
import dev.tosval.core.store.StateStore;
import dev.tosval.core.store.StoreException;
import dev.tosval.offheap.internal.disk.DamageException;
import dev.tosval.offheap.internal.journal.Journal;
import dev.tosval.offheap.internal.journal.JournalSurvey;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DamageTest {
    enum Harm {
        FLIP_FIRST,
        FLIP_MIDDLE,
        FLIP_LAST,
        HALVE,
        EMPTY,
        DELETE;

        void to(Path file) throws IOException {
            byte[] bytes = Files.readAllBytes(file);
            switch (this) {
                case FLIP_FIRST -> flip(file, 0);
                case FLIP_MIDDLE -> flip(file, bytes.length / 2);
                case FLIP_LAST -> flip(file, bytes.length - 1);
                case HALVE -> Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
                case EMPTY -> Files.write(file, new byte[0]);
                case DELETE -> Files.delete(file);
            }
        }
    }

    @TempDir
    Path directory;

    private Path journal;
    private ChronicleStore store;
    private Model model = Model.EMPTY;

    @BeforeEach
    void fillStore() {
        journal = directory.resolve(Journal.FILE);
        store = ChronicleStore.open(directory);
        SplittableRandom random = new SplittableRandom(3);
        model = model.load(store, Model.randomChanges(random, 60));
        for (int i = 0; i < 3; i++) {
            model = model.commit(store, Model.randomChanges(random, 10), StateStore.DEFAULT_UNDO_DEPTH);
            Futures.await(store.sync());
        }
    }

    @AfterEach
    void freeStore() {
        store.abandon();
    }

    @ParameterizedTest
    @EnumSource
    void shouldRebuildADamagedMap(Harm harm) throws IOException {
        store.close();
        harm.to(directory.resolve("accounts.0.map"));
        assertRepairs("accounts.0.map");
        model.assertHeldWithAllUndo(store);
    }

    @ParameterizedTest
    @EnumSource
    void shouldRebuildTheMapsWhenTheSealIsDamaged(Harm harm) throws IOException {
        store.close();
        harm.to(directory.resolve(Seal.FILE));
        assertRepairs(Seal.FILE);
        model.assertHeldWithAllUndo(store);
    }

    @ParameterizedTest
    @EnumSource
    void shouldRebuildADamagedJournalFromSealedMaps(Harm harm) throws IOException {
        store.close();
        harm.to(journal);
        assertRepairs(Journal.FILE);
        store.abandon();
        store = ChronicleStore.open(directory);
        new Model(model.records(), List.of()).assertHeldWithAllUndo(store);
    }

    @ParameterizedTest
    @EnumSource
    void shouldRefuseADamagedJournalAfterACrash(Harm harm) throws IOException {
        store.abandon();
        harm.to(journal);
        assertRefused(
                UnusableStoreException.Kind.DAMAGED,
                journal + (harm == Harm.DELETE ? " is missing" : " is damaged at offset "));
    }

    @Test
    void shouldRefuseWhenBothTheJournalAndAMapAreDamaged() throws IOException {
        store.close();
        Harm.FLIP_MIDDLE.to(journal);
        Harm.FLIP_MIDDLE.to(directory.resolve("accounts.0.map"));
        assertRefused(UnusableStoreException.Kind.DAMAGED, journal + " is damaged at offset ");
    }

    @Test
    void shouldNoticeAFlipAnywhereInTheJournal() throws IOException {
        store.abandon();
        long length = Files.size(journal);
        for (int offset = 0; offset < length; offset += offset < 120 || offset > length - 120 ? 1 : 61) {
            flip(journal, offset);
            assertThatThrownBy(() -> JournalSurvey.of(journal)).isInstanceOf(DamageException.class);
            flip(journal, offset);
        }
    }

    @Test
    void shouldNotTakeAJournalCutAtASyncForATornTail() throws IOException {
        long length = Files.size(journal);
        model.commit(store, Map.of("02", Optional.of("01")), 1);
        Futures.await(store.sync());
        store.abandon();
        Files.write(journal, Arrays.copyOf(Files.readAllBytes(journal), (int) length));
        assertRefused(UnusableStoreException.Kind.DAMAGED, "offset " + length + ": it is cut short");
    }

    @Test
    void shouldKeepAnOlderJournalThatIsRestoredBesideNewerMaps() throws IOException {
        byte[] older = Files.readAllBytes(journal);
        model.commit(store, Map.of("02", Optional.of("01")), 1);
        store.close();
        assertFollowsRestored(older);
    }

    @Test
    void shouldFollowARestoredJournalThatDiffersOnlyInItsValues() throws IOException {
        byte[] common = Files.readAllBytes(journal);
        Model first = model.commit(store, Map.of("02", Optional.of("01")), StateStore.DEFAULT_UNDO_DEPTH);
        store.close();
        byte[] backup = Files.readAllBytes(journal);
        Files.write(journal, common);
        store = ChronicleStore.open(directory);
        model.commit(store, Map.of("02", Optional.of("02")), StateStore.DEFAULT_UNDO_DEPTH);
        store.close();
        assertThat(journal).hasSize(backup.length);
        model = first;
        assertFollowsRestored(backup);
    }

    @Test
    void shouldNotSoundLikeLossAfterAnOrdinaryCrash() {
        model.load(store, Model.randomChanges(new SplittableRandom(4), 20_000));
        store.abandon();
        store = ChronicleStore.open(directory);
        assertThat(store.recovery().orElseThrow().foundDamage()).isFalse();
        assertThat(store.recovery().orElseThrow().description())
                .isEqualTo(
                        "the store " + directory
                                + " was not closed; recovered it from its journal, with everything that it had reported durable");
    }

    @Test
    void shouldCutStrayBytesOffTheJournal() throws IOException {
        store.close();
        Files.write(journal, new byte[100], StandardOpenOption.APPEND);
        assertRepairs("100 stray bytes");
        model.assertHeldWithAllUndo(store);
    }

    @Test
    void shouldRefuseANewerFormatAndLeaveItAlone() throws IOException {
        store.close();
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(journal)).putInt(8, 2);
        CRC32C crc = new CRC32C();
        crc.update(bytes.array(), 0, 12);
        Files.write(journal, bytes.putInt(12, (int) crc.getValue()).array());
        assertRefused(UnusableStoreException.Kind.NEWER_FORMAT, "version 2, which is newer than this release's 1");
        assertThat(journal).hasBinaryContent(bytes.array());
    }

    @Test
    void shouldFindByVerifyingThatAMapChangedWhileOpen() throws IOException {
        String value = "5ea1".repeat(20);
        model = model.load(store, Map.of("02", Optional.of(value)));
        assertThat(store.verify()).isEqualTo(model.records().size());
        Path map = directory.resolve("accounts.0.map");
        flip(map, HexFormat.of().formatHex(Files.readAllBytes(map)).indexOf(value) / 2);
        assertThatThrownBy(store::verify)
                .isInstanceOf(UnusableStoreException.class)
                .hasMessageEndingWith("record 02");
        assertThatThrownBy(store::close).isInstanceOf(StoreException.class);
        store = ChronicleStore.open(directory);
        model.assertHeldWithAllUndo(store);
    }

    @Test
    void shouldRefuseToUndoFromAJournalDamagedWhileOpen() throws IOException {
        flip(journal, Files.size(journal) - 30);
        assertThatThrownBy(store::undo)
                .isInstanceOf(UnusableStoreException.class)
                .hasMessageContaining("does not match its checksum");
    }

    private void assertFollowsRestored(byte[] backup) throws IOException {
        Files.write(journal, backup);
        store = ChronicleStore.open(directory);
        assertThat(store.recovery().orElseThrow().foundDamage()).isFalse();
        assertThat(store.recovery().orElseThrow().description()).contains(journal + " is whole");
        assertThat(journal).hasBinaryContent(backup);
        model.assertHeldWithAllUndo(store);
    }

    private void assertRepairs(String fault) {
        store = ChronicleStore.open(directory);
        assertThat(store.recovery().orElseThrow().foundDamage()).isTrue();
        assertThat(store.recovery().orElseThrow().description()).contains(fault);
        assertThat(Model.scan(store)).isEqualTo(model.records());
    }

    /** Twice, because a refusal must free the lock and must not turn the store into something that opens. */
    private void assertRefused(UnusableStoreException.Kind kind, String message) {
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThatThrownBy(() -> ChronicleStore.open(directory))
                    .hasMessageContaining(message)
                    .isInstanceOfSatisfying(
                            UnusableStoreException.class,
                            e -> assertThat(e.kind()).isEqualTo(kind));
        }
    }

    private static void flip(Path file, long offset) throws IOException {
        try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
            bytes.seek(offset);
            int value = bytes.read();
            bytes.seek(offset);
            bytes.write(value ^ 0x10);
        }
    }
}
