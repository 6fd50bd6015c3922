package dev.tosval.bench.commands;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What one process took. The threads' times are read from Linux's {@code /proc} while it runs.
 *
 * @param seconds from its start to its end
 * @param threadSeconds the CPU time of the busiest thread of each name, and of {@link #ALL}, leaving out the JIT's
 */
record TimedProcess(double seconds, Map<String, Double> threadSeconds) {
    static final String ALL = "all threads";

    private static final Duration SAMPLE_PERIOD = Duration.ofMillis(40);

    /** Runs a command to its end. Sampling the threads costs time, so it is only done if asked for. */
    static TimedProcess run(List<String> command, boolean sampleThreads) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        Map<Path, Map.Entry<String, Double>> threads = new HashMap<>();
        while (!process.waitFor(SAMPLE_PERIOD)) {
            if (sampleThreads) {
                sample(Path.of("/proc", Long.toString(process.pid()), "task"), threads);
            }
        }
        if (process.exitValue() != 0) {
            throw new IOException(String.join(" ", command) + " ended with " + process.exitValue());
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        Map<String, Double> byName = new TreeMap<>();
        for (Map.Entry<String, Double> thread : threads.values()) {
            byName.merge(thread.getKey(), thread.getValue(), Math::max);
            byName.merge(ALL, thread.getValue(), Double::sum);
        }
        return new TimedProcess(seconds, byName);
    }

    private static void sample(Path tasks, Map<Path, Map.Entry<String, Double>> threads) {
        try (Stream<Path> each = Files.list(tasks)) {
            for (Path task : each.toList()) {
                String name = Files.readString(task.resolve("comm")).strip();
                String schedule = Files.readString(task.resolve("schedstat"));
                if (!name.matches("C[12] Compiler.*")) {
                    double seconds = Long.parseLong(schedule.substring(0, schedule.indexOf(' '))) / 1e9;
                    threads.put(task, Map.entry(name.replaceFirst("-?[0-9]*$", ""), seconds));
                }
            }
        } catch (IOException | UncheckedIOException _) {
            // A thread has just ended. Its last sample stands.
        }
    }
}
