package dev.tosval.tool.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.tool.Cli;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills real replays with SIGKILL and runs the same command again, until the history ends; then starts over with a new
 * store. Each kill waits for a sign of the phase it aims at, and then for a seeded delay. What it hit is read from the files.
 * {@code -Dkill.count} turns it on, and {@code -Dkill.seed} and {@code -Dkill.threads} vary it.
 */
@EnabledIfSystemProperty(named = "kill.count", matches = "\\d+")
class KillTest {
    private static final int KILLED = 128 + 9;
    private static final List<String> COMPARED = List.of("verdicts.jsonl", "record.jsonl");

    private enum Aim {
        ANY_MOMENT(1500),
        OPENING(300),
        GROWING_WHILE_OPENING(4),
        COMMITTING(500),
        GROWING_WHILE_COMMITTING(10),
        CHECKPOINT(30),
        CLOSING(150);

        final int maxDelayMillis;

        Aim(int maxDelayMillis) {
            this.maxDelayMillis = maxDelayMillis;
        }
    }

    /** The aims that let a replay get far are rarer, so that each store dies many times. */
    private static final List<Aim> AIMS = List.of(
            Aim.ANY_MOMENT,
            Aim.ANY_MOMENT,
            Aim.OPENING,
            Aim.OPENING,
            Aim.OPENING,
            Aim.GROWING_WHILE_OPENING,
            Aim.GROWING_WHILE_OPENING,
            Aim.COMMITTING,
            Aim.COMMITTING,
            Aim.COMMITTING,
            Aim.COMMITTING,
            Aim.GROWING_WHILE_COMMITTING,
            Aim.CHECKPOINT,
            Aim.OPENING,
            Aim.OPENING,
            Aim.COMMITTING,
            Aim.CLOSING);

    private final int wanted = Integer.getInteger("kill.count");
    private final long seed = Long.getLong("kill.seed", 1);
    private final SplittableRandom random = new SplittableRandom(seed);
    private final Map<String, Integer> hits = new TreeMap<>();
    private int kills;

    @TempDir
    private Path directory;

    @Test
    void shouldEndAsAnUninterruptedRunDoesAfterAnyKills() throws IOException, InterruptedException {
        GrowingHistory.write(directory, seed);
        Site reference = new Site(directory, "reference");
        String root = Chains.rootOf(Cli.run(reference.command().toArray()));
        for (int round = 1; kills < wanted; round++) {
            Site site = new Site(directory, "round-" + round);
            Cli last = live(site, reference);
            while (last.exitCode() == KILLED) {
                last = live(site, reference);
            }
            assertThat(Chains.rootOf(last)).as("the root with seed %d", seed).isEqualTo(root);
            requireSameFiles(site, reference);
            Cli.run("state", "check", site.store()).expect(0);
            System.out.printf("seed %d, store %d: equal after %d kills in all %s%n", seed, round, kills, hits);
            try (Stream<Path> files = Files.walk(site.home)) {
                files.filter(Files::isRegularFile).forEach(file -> file.toFile().delete());
            }
        }
    }

    private Cli live(Site site, Site reference) throws IOException, InterruptedException {
        Aim aim = AIMS.get(random.nextInt(AIMS.size()));
        int delayMillis = random.nextInt(aim.maxDelayMillis);
        Life life = new Life(site, reference.length("record.jsonl"));
        try (Child child = Child.start(site.home, site.command())) {
            if (kills < wanted) {
                child.await(() -> life.shows(aim, child));
                child.process().waitFor(delayMillis, TimeUnit.MILLISECONDS);
                child.process().destroyForcibly();
            }
            Cli ended = child.finish();
            if (ended.exitCode() == KILLED) {
                kills++;
                hits.merge(life.phase(child), 1, Integer::sum);
            }
            return ended;
        }
    }

    private static void requireSameFiles(Site site, Site reference) {
        List<String> checkpoints = reference.list("store/checkpoints").sorted().toList();
        assertThat(site.list("store/checkpoints")).isNotEmpty().containsExactlyInAnyOrderElementsOf(checkpoints);
        Stream.concat(COMPARED.stream(), checkpoints.stream().map(name -> "store/checkpoints/" + name))
                .forEach(name ->
                        assertThat(site.home.resolve(name)).hasSameBinaryContentAs(reference.home.resolve(name)));
    }

    /** One store with its outputs. */
    private static final class Site {
        final Path history;
        final Path home;

        Site(Path history, String name) throws IOException {
            this.history = history;
            home = Files.createDirectory(history.resolve(name));
        }

        Path store() {
            return home.resolve("store");
        }

        List<Object> command() {
            Stream<Object> threads =
                    Stream.ofNullable(Integer.getInteger("kill.threads")).map(count -> "--threads=" + count);
            Stream<Object> always = Stream.of(
                    "replay",
                    history,
                    "--state",
                    store(),
                    "--verdicts",
                    home.resolve("verdicts.jsonl"),
                    "--record",
                    home.resolve("record.jsonl"),
                    "--checkpoint-every",
                    12_000,
                    "--mode",
                    "filter",
                    "--kernel",
                    "scalar",
                    "--json");
            return Stream.concat(always, threads).toList();
        }

        long length(String name) {
            return home.resolve(name).toFile().length();
        }

        Stream<String> list(String name) {
            return Stream.ofNullable(home.resolve(name).toFile().list()).flatMap(Stream::of);
        }
    }

    /** What the files show of one process. */
    private static final class Life {
        private final Site site;
        private final long fullRecord;
        private final long birth = System.currentTimeMillis();
        private final boolean hadGenesis;

        Life(Site site, long fullRecord) {
            this.site = site;
            this.fullRecord = fullRecord;
            hadGenesis = Files.exists(site.home.resolve("record.jsonl"));
        }

        boolean shows(Aim aim, Child child) {
            return switch (aim) {
                case ANY_MOMENT -> true;
                case OPENING -> maps().anyMatch(name -> isFresh("store/" + name)) || isCommitting(child);
                case GROWING_WHILE_OPENING -> (isGrowing() && shows(Aim.OPENING, child)) || isCommitting(child);
                case COMMITTING -> isCommitting(child);
                case GROWING_WHILE_COMMITTING -> isCommitting(child) && isGrowing();
                case CHECKPOINT -> isWritingCheckpoint();
                case CLOSING -> isCommitting(child) && site.length("record.jsonl") == fullRecord;
            };
        }

        String phase(Child child) {
            if (!shows(Aim.OPENING, child)) {
                return "starting";
            }
            String growing = isGrowing() ? ", growing a map" : "";
            if (!isCommitting(child)) {
                return (hadGenesis ? "recovering" : "loading the genesis") + growing;
            }
            if (isWritingCheckpoint()) {
                return "writing a checkpoint";
            }
            return (shows(Aim.CLOSING, child) ? "closing" : "committing") + growing;
        }

        /** A replay opens its outputs, or says that it resumes, just before its first block. */
        private boolean isCommitting(Child child) {
            try {
                return isFresh("verdicts.jsonl")
                        || Files.readString(child.errFile()).contains("resuming");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        /** While a map is copied into a larger one, both files exist. */
        private boolean isGrowing() {
            List<String> tables = maps().filter(name -> isFresh("store/" + name))
                    .map(name -> name.substring(0, name.indexOf('.')))
                    .toList();
            return Set.copyOf(tables).size() < tables.size();
        }

        private boolean isWritingCheckpoint() {
            return site.list("store/checkpoints")
                    .anyMatch(name -> name.endsWith(".part") && isFresh("store/checkpoints/" + name));
        }

        private Stream<String> maps() {
            return site.list("store").filter(name -> name.endsWith(".map"));
        }

        private boolean isFresh(String name) {
            return site.home.resolve(name).toFile().lastModified() > birth;
        }
    }
}
