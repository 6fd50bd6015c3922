package dev.tosval.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tosval.offheap.UnusableStoreException.Kind;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpeningTest {
    private static final List<String> FLAGS = List.of(
            "--add-opens=java.base/java.lang=ALL-UNNAMED",
            "--add-opens=java.base/java.lang.reflect=ALL-UNNAMED",
            "--add-exports=java.base/jdk.internal.ref=ALL-UNNAMED",
            "--add-exports=java.base/sun.nio.ch=ALL-UNNAMED");

    @TempDir
    Path directory;

    @TempDir
    Path workingDirectory;

    private final SplittableRandom random = new SplittableRandom(5);

    /** Writes to a store, reads it back and prints its number of records, or prints why it was refused. */
    static final class OtherProcess {
        private OtherProcess() {}

        static void main(String[] args) {
            try (ChronicleStore store = ChronicleStore.open(Path.of(args[0]))) {
                Model.EMPTY.load(store, Map.of("02", Optional.of("07")));
                System.out.print(store.verify() + System.getProperty("planted", ""));
            } catch (UnusableStoreException e) {
                System.out.print(e.kind() + " " + e.getMessage());
            }
        }
    }

    /** Leaves its store to a shutdown hook, as a server does, before any map exists. */
    static final class ExitingProcess {
        private ExitingProcess() {}

        static void main(String[] args) {
            ChronicleStore store = ChronicleStore.open(Path.of(args[0]));
            Model.EMPTY.load(store, Map.of("02", Optional.of("07")));
            Runtime.getRuntime().addShutdownHook(new Thread(store::close));
        }
    }

    @Test
    void shouldCloseCleanlyWhileTheJvmShutsDown() throws Exception {
        assertThat(run(ExitingProcess.class, FLAGS)).doesNotContain("Exception");
        try (ChronicleStore store = ChronicleStore.open(directory)) {
            assertThat(store.recovery()).isEmpty();
            assertThat(Model.scan(store)).containsOnlyKeys("02");
        }
    }

    @Test
    void shouldRefuseASecondUserInThisProcessAndInAnother() throws Exception {
        try (ChronicleStore _ = ChronicleStore.open(directory)) {
            assertRefused(directory.resolve("."), Kind.IN_USE);
            assertThat(runOtherProcess(FLAGS))
                    .isEqualTo("IN_USE the store " + directory + " is in use by another process");
        }
        ChronicleStore.open(directory).close();
    }

    @Test
    void shouldListEveryMissingFlagAtOnce() throws Exception {
        assertThat(runOtherProcess(List.of())).startsWith("MISSING_JVM_FLAGS").endsWith(": " + String.join(" ", FLAGS));
        assertThat(directory).isEmptyDirectory();
    }

    /** These flags do not let javac run, so this also shows that Chronicle compiles nothing. */
    @Test
    void shouldWorkSilentlyWithTheDocumentedFlagsAndIgnoreStrayProperties() throws Exception {
        Files.writeString(workingDirectory.resolve("system.properties"), "planted=was loaded");
        List<String> flags = new ArrayList<>(FLAGS);
        flags.addAll(List.of("--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow"));
        assertThat(runOtherProcess(flags)).isEqualTo("1");
    }

    @Test
    void shouldLeaveOtherFilesAlone() throws IOException {
        Path file = Files.writeString(directory.resolve("notes.txt"), "mine");
        assertRefused(directory, Kind.NOT_A_STORE);
        assertRefused(file, Kind.NOT_A_STORE);
        assertThat(directory.toFile().list()).containsExactly("notes.txt");
        assertThat(ChronicleStore.exists(directory)).isFalse();
    }

    @Test
    void shouldCreateAMissingDirectory() {
        Path nested = directory.resolve("a/b");
        assertThat(ChronicleStore.exists(nested)).isFalse();
        try (ChronicleStore store = ChronicleStore.open(nested)) {
            assertThat(store.recovery()).isEmpty();
        }
        assertThat(ChronicleStore.exists(nested)).isTrue();
    }

    @Test
    void shouldOpenEmptyWhenALoadWasAbandoned() {
        try (ChronicleStore store = ChronicleStore.open(directory)) {
            Model.EMPTY.load(store, Model.randomChanges(random, 20_000));
            store.abandon();
            assertThatThrownBy(() -> Model.scan(store)).isInstanceOf(IllegalStateException.class);
        }
        try (ChronicleStore store = ChronicleStore.open(directory)) {
            assertThat(store.recovery().orElseThrow().foundDamage()).isFalse();
            assertThat(Model.scan(store)).isEmpty();
        }
    }

    @Test
    void shouldStaySealedWhenOnlyRead() {
        Model model = commitAndClose(Model.EMPTY, 4, 4);
        for (int i = 0; i < 2; i++) {
            try (ChronicleStore store = ChronicleStore.open(directory, 0)) {
                assertThat(store.recovery()).isEmpty();
                assertThat(store.verify()).isEqualTo(model.records().size());
            }
        }
        try (ChronicleStore store = ChronicleStore.open(directory)) {
            model.assertHeldWithAllUndo(store);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3, 600})
    void shouldFollowAnUndoDepthThatChanges(int depth) {
        Model model = commitAndClose(commitAndClose(Model.EMPTY, 6, 4), depth + 2, depth);
        try (ChronicleStore store = ChronicleStore.open(directory, 1_000)) {
            assertThat(store.undoDepth()).isEqualTo(depth);
            for (int i = 0; i < depth; i++) {
                model = model.undo(store);
            }
            model.assertHeldWithAllUndo(store);
        }
    }

    @Test
    void shouldCloseCleanlyOnAnInterruptedThread() {
        try (ChronicleStore store = ChronicleStore.open(directory)) {
            Thread.currentThread().interrupt();
            Model.EMPTY
                    .load(store, Model.randomChanges(random, 50))
                    .commit(store, Model.randomChanges(random, 500), 1)
                    .undo(store);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        try (ChronicleStore store = ChronicleStore.open(directory)) {
            assertThat(store.recovery()).isEmpty();
        }
    }

    private Model commitAndClose(Model start, int commits, int undoDepth) {
        Model model = start;
        try (ChronicleStore store = ChronicleStore.open(directory, undoDepth)) {
            for (int i = 0; i < commits; i++) {
                model = model.commit(store, Model.randomChanges(random, 3), undoDepth);
            }
        }
        return model;
    }

    private String runOtherProcess(List<String> flags) throws Exception {
        return run(OtherProcess.class, flags);
    }

    private String run(Class<?> main, List<String> flags) throws Exception {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(flags);
        command.addAll(List.of(
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName(),
                directory.toString()));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(workingDirectory.toFile()).redirectErrorStream(true);
        builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        Process process = builder.start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
            return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        } finally {
            process.destroyForcibly();
        }
    }

    private static void assertRefused(Path path, Kind kind) {
        assertThatThrownBy(() -> ChronicleStore.open(path))
                .isInstanceOfSatisfying(
                        UnusableStoreException.class, e -> assertThat(e.kind()).isEqualTo(kind));
    }
}
