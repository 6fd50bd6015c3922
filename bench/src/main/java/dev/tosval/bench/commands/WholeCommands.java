package dev.tosval.bench.commands;

import dev.tosval.bench.kernel.Libsodium;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Prints the table of whole commands in docs/performance.md. The arguments are a launcher, a directory for the histories,
 * and the workloads.
 */
public final class WholeCommands {
    private static final int LONG = 1_000_000;
    private static final int SHORT = 200_000;
    private static final int RUNS = 3;
    private static final List<String> MANY_THREADS = List.of("--threads", "64", "--wait", "sleep");

    private final String launcher;
    private final Path directory;

    private WholeCommands(String launcher, Path directory) {
        this.launcher = launcher;
        this.directory = directory;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        WholeCommands commands = new WholeCommands(args[0], Files.createDirectories(Path.of(args[1])));
        Libsodium sodium = Libsodium.load().orElseThrow(() -> new IOException("S needs libsodium23"));
        System.out.println(
                "| Workload | S is | Whole process | Whole, in S | Steady, in S | Ceiling, in S | Busiest threads, ns a tx | All threads |");
        System.out.println("|---|--:|--:|--:|--:|--:|---|--:|");
        for (String workload : Arrays.copyOfRange(args, 2, args.length)) {
            commands.measure(workload, sodium);
        }
    }

    private void measure(String workload, Libsodium sodium) throws IOException, InterruptedException {
        Path longHistory = history(workload, LONG);
        Path shortHistory = history(workload, SHORT);
        double yardstick = sodium.signaturesPerSecond();
        double whole = bestSeconds(longHistory);
        double steady = (LONG - SHORT) / (whole - bestSeconds(shortHistory));
        Map<String, Double> warmUp = leastThreadSeconds(shortHistory);
        Map<String, Double> nanos = leastThreadSeconds(longHistory);
        nanos.replaceAll((thread, seconds) -> 1e9 * (seconds - warmUp.getOrDefault(thread, 0.0)) / (LONG - SHORT));
        double total = Objects.requireNonNull(nanos.remove(TimedProcess.ALL));
        // The higher of the two, so that a slow moment does not flatter us.
        yardstick = Math.max(yardstick, sodium.signaturesPerSecond());
        System.out.printf(
                Locale.ROOT,
                "| `%s` | %,.0f | %.1f s | %.1f | %.1f | %.0f | %s | %,.0f |%n",
                workload,
                yardstick,
                whole,
                LONG / whole / yardstick,
                steady / yardstick,
                1e9 / Collections.max(nanos.values()) / yardstick,
                busiest(nanos),
                total);
    }

    private static String busiest(Map<String, Double> nanos) {
        return nanos.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(4)
                .map(thread -> thread.getKey().replace("tosval-", "") + " " + Math.round(thread.getValue()))
                .collect(Collectors.joining(", "));
    }

    private double bestSeconds(Path history) throws IOException, InterruptedException {
        double best = Double.MAX_VALUE;
        for (int run = 0; run < RUNS; run++) {
            best = Math.min(best, replay(history, List.of()).seconds());
        }
        return best;
    }

    private Map<String, Double> leastThreadSeconds(Path history) throws IOException, InterruptedException {
        Map<String, Double> least = new TreeMap<>();
        for (int run = 0; run < RUNS; run++) {
            replay(history, MANY_THREADS).threadSeconds().forEach((name, time) -> least.merge(name, time, Math::min));
        }
        return least;
    }

    private TimedProcess replay(Path history, List<String> options) throws IOException, InterruptedException {
        Path store = Files.createTempDirectory(directory, "store");
        List<String> command =
                new ArrayList<>(List.of(launcher, "replay", history.toString(), "--state", store.toString()));
        command.addAll(options);
        try {
            return TimedProcess.run(command, !options.isEmpty());
        } finally {
            try (Stream<Path> files = Files.walk(store)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    /** Both histories of a workload have the same accounts, so that their difference is transactions alone. */
    private Path history(String workload, int transactions) throws IOException, InterruptedException {
        Path history = directory.resolve(workload + "-" + transactions);
        if (!Files.exists(history.resolve("generated.json"))) {
            TimedProcess.run(
                    List.of(
                            launcher,
                            "generate",
                            "--workload=" + workload,
                            "--txs=" + transactions,
                            "--out=" + history),
                    false);
        }
        return history;
    }
}
