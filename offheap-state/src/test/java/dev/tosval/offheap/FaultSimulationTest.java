package dev.tosval.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.core.internal.primitive.Futures;
import dev.tosval.core.store.StoreException;
import dev.tosval.offheap.FaultyDisk.Fault;
import dev.tosval.offheap.internal.journal.Journal;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A store lives many lives, each ended by a kill, a power loss, a full disk or a failed fsync at a random file operation, and must open
 * every time as it was at a sync that is not older than the last one acknowledged. {@code -Dsimulation.seed} and {@code
 * -Dsimulation.lives} replay or extend a run.
 */
class FaultSimulationTest {
    private static final long SEED = Long.getLong("simulation.seed", 1);
    private static final int LIVES = Integer.getInteger("simulation.lives", 120);
    private static final int LIVES_PER_STORE = 12;
    private static final int UNDO_DEPTH = 5;
    private static final List<Fault> FAULTS = List.of(Fault.values());
    private static final List<String> RARE_OPERATIONS =
            List.of("rename", "truncate", "create map", "delete map", "force", "force");

    private record Sync(Model state, CompletableFuture<Void> done) {}

    @TempDir
    Path root;

    private final SplittableRandom random = new SplittableRandom(SEED);
    private final Set<String> reached = new TreeSet<>();

    /** The syncs that the store may open at, oldest first. */
    private final List<Sync> syncs = new ArrayList<>();

    private Model model = Model.EMPTY;
    private String phase = "";

    @Test
    void shouldOpenAtAnAcknowledgedSyncWhateverFails() throws IOException {
        simulate(LIVES, false);
        assertThat(reached)
                .contains("opening", "loading", "committing", "undoing", "syncing", "closing")
                .contains("write", "force", "rename", "create map", "delete map", "dropped a tail", "opened clean");
    }

    @Test
    void shouldDoSoTooWhenWritesRunOnTheirOwnThread() throws IOException {
        simulate(LIVES / 4, true);
        assertThat(reached).contains("dropped a tail");
    }

    @Test
    void shouldKeepWhatItAcknowledgesAfterAFailedFsync() throws IOException {
        FaultyDisk disk = new FaultyDisk(root, random.split(), false);
        settleAt(Model.EMPTY);
        for (int round = 0; round < 4; round++) {
            disk.arm(Fault.KILL, "", Integer.MAX_VALUE);
            ChronicleStore failing = open(root, disk);
            model = model.load(failing, Model.randomChanges(random, 50));
            disk.failFromNowOn(Fault.FAILED_FORCE);
            var _ = expectSync();
            assertThatThrownBy(failing::close).hasMessageEndingWith("Input/output error");

            disk.arm(Fault.KILL, "", Integer.MAX_VALUE);
            ChronicleStore reopened = open(root, disk);
            model = model.load(reopened, Model.randomChanges(random, 5));
            Futures.await(reopened.sync());
            settleAt(model);
            reopened.abandon();
            disk.losePower();
        }
        open(root, disk).close();
    }

    private void simulate(int lives, boolean threaded) throws IOException {
        System.out.println("Fault simulation with -Dsimulation.seed=" + SEED);
        for (int first = 0; first < lives; first += LIVES_PER_STORE) {
            Path directory = Files.createDirectory(root.resolve("store-" + first));
            FaultyDisk disk = new FaultyDisk(directory, random.split(), threaded);
            settleAt(Model.EMPTY);
            for (int life = first; life < first + LIVES_PER_STORE; life++) {
                try {
                    live(directory, disk);
                } catch (AssertionError | RuntimeException e) {
                    throw new AssertionError("seed " + SEED + ", life " + life + ", " + phase, e);
                }
            }
            disk.arm(Fault.KILL, "", Integer.MAX_VALUE);
            try (ChronicleStore store = open(directory, disk)) {
                assertThat(store.verify()).isEqualTo(model.records().size());
                model.assertHeldWithAllUndo(store);
            }
        }
    }

    private void live(Path directory, FaultyDisk disk) throws IOException {
        Fault fault = FAULTS.get(random.nextInt(FAULTS.size()));
        String kind = random.nextBoolean() ? "" : RARE_OPERATIONS.get(random.nextInt(RARE_OPERATIONS.size()));
        disk.arm(fault, kind, random.nextInt(kind.isEmpty() ? 50 : kind.equals("force") ? 12 : 3));
        ChronicleStore store = null;
        try {
            store = open(directory, disk);
            for (int steps = random.nextInt(40); steps > 0; steps--) {
                step(store);
            }
            if (random.nextInt(4) > 0) {
                phase = "closing";
                CompletableFuture<Void> closed = expectSync();
                store.close();
                closed.complete(null);
            }
        } catch (StoreException e) {
            assertThat(e).isExactlyInstanceOf(StoreException.class).hasMessageContaining(directory.toString());
            assertThat(e).hasMessageEndingWith(fault.message());
            reached.addAll(List.of(phase, disk.struckIn()));
            if (store != null && !phase.equals("closing")) {
                assertThatThrownBy(store::close).isInstanceOf(StoreException.class);
            }
        } finally {
            if (store != null) {
                store.abandon();
            }
        }
        if (fault == Fault.POWER_LOSS) {
            disk.losePower();
        }
    }

    private ChronicleStore open(Path directory, FaultyDisk disk) {
        phase = "opening";
        // A negative slack has the journal rewritten all the time.
        long slack = random.nextInt(3) == 0 ? Integer.MIN_VALUE : 0;
        long splitBytes = random.nextInt(30) == 0 ? 20_000 : Long.MAX_VALUE; // seldom, since it makes many files
        File journal = directory.resolve(Journal.FILE).toFile();
        long lengthBefore = journal.length();
        ChronicleStore store =
                ChronicleStore.open(directory, new Settings(UNDO_DEPTH, disk, random.split(), 256, splitBytes, slack));
        String recovery = store.recovery().map(Recovery::description).orElse("");
        assertThat(recovery).as("a crash never damages the journal").doesNotContain(Journal.FILE);
        reached.add(
                journal.length() < lengthBefore
                        ? "dropped a tail"
                        : recovery.isEmpty() && !model.records().isEmpty() ? "opened clean" : "");
        Map<String, String> found;
        try {
            found = Model.scan(store);
        } catch (StoreException e) {
            store.abandon(); // the last maps are rebuilt in the background, so the fault may show only here
            throw e;
        }
        for (Sync sync : syncs.reversed()) {
            if (sync.state.records().equals(found) && sync.state.undoLists().size() == store.undoDepth()) {
                settleAt(sync.state);
                return store;
            }
            if (sync.done.isDone() && !sync.done.isCompletedExceptionally()) {
                break;
            }
        }
        throw new AssertionError("the store is at no sync since the last acknowledged one; " + recovery);
    }

    private void step(ChronicleStore store) {
        int choice = random.nextInt(20);
        if (choice < 2 || model.records().isEmpty()) {
            phase = "loading";
            model = model.load(store, Model.randomChanges(random, random.nextInt(300)));
        } else if (choice < 6) {
            phase = "syncing";
            CompletableFuture<Void> synced = expectSync();
            CompletableFuture<Void> acknowledged = store.sync().thenRun(() -> synced.complete(null));
            if (random.nextBoolean()) {
                Futures.await(acknowledged);
            }
        } else if (choice < 10 && store.undoDepth() > 0) {
            phase = "undoing";
            model = model.undo(store);
        } else {
            phase = "committing";
            Map<String, Optional<String>> changes =
                    Model.randomChanges(random, random.nextInt(random.nextInt(5) == 0 ? 300 : 12));
            changes.put("02", Optional.of("%016x".formatted(random.nextLong()))); // tells one state from another
            model = model.commit(store, changes, UNDO_DEPTH);
        }
        assertThat(store.undoDepth()).isEqualTo(model.undoLists().size());
    }

    private CompletableFuture<Void> expectSync() {
        syncs.add(new Sync(model, new CompletableFuture<>()));
        return syncs.getLast().done;
    }

    private void settleAt(Model state) {
        model = state;
        syncs.clear();
        expectSync().complete(null);
    }
}
