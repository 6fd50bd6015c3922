package dev.tosval.tool.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Runs Jazzer in a JVM of its own with a 256 MB heap: a fixed, seeded number of inputs, or for {@code -Dfuzz.seconds}.
 * The log, the corpus and any input that fails stay under {@code target/fuzz}.
 */
class FuzzTest {
    private static final int SECONDS = Integer.getInteger("fuzz.seconds", 0);
    private static final int SEEDED_RUNS = 5_000;
    private static final int HANG_SECONDS = 60;
    private static final int GRACE_SECONDS = 300;

    @Test
    void shouldSurviveWhenWireBytesAreFuzzed() throws IOException, InterruptedException {
        fuzz(WireFuzzer.class, WireFuzzer.seeds());
    }

    @Test
    void shouldSurviveWhenTosbFilesAreFuzzed() throws IOException, InterruptedException {
        fuzz(TosbFuzzer.class, TosbFuzzer.seeds());
    }

    private static void fuzz(Class<?> target, List<byte[]> seeds) throws IOException, InterruptedException {
        Path directory =
                Files.createTempDirectory(Files.createDirectories(Path.of("target", "fuzz")), target.getSimpleName());
        Path corpus = Files.createDirectory(directory.resolve("corpus"));
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(corpus.resolve("seed-" + i), seeds.get(i));
        }
        Path log = directory.resolve("jazzer.log");
        Process jazzer = new ProcessBuilder(command(target))
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(jazzer.waitFor(SECONDS + GRACE_SECONDS, TimeUnit.SECONDS))
                    .as("Jazzer ended; see %s", log)
                    .isTrue();
        } finally {
            jazzer.destroyForcibly();
        }
        String output = Files.readString(log, StandardCharsets.ISO_8859_1);
        Matcher done = Pattern.compile("Done (\\d+) runs in \\d+ second\\(s\\)").matcher(output);

        assertThat(jazzer.exitValue())
                .as("%s:%n%s", log, output.substring(Math.max(0, output.length() - 4000)))
                .isZero();
        assertThat(output).contains("Instrumented dev.tosval").doesNotContain("Failed to instrument");
        assertThat(done.find()).isTrue();
        assertThat(Long.parseLong(done.group(1))).isGreaterThan(seeds.size());
        System.out.println(target.getSimpleName() + ": " + done.group());
    }

    private static List<String> command(Class<?> target) {
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                SECONDS > 0 ? "-XX:-OmitStackTraceInFastThrow" : "-XX:TieredStopAtLevel=1",
                "-XX:+EnableDynamicAgentLoading",
                "--enable-native-access=ALL-UNNAMED",
                "--sun-misc-unsafe-memory-access=allow",
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + target.getName(),
                "--instrumentation_includes="
                        + String.join(File.pathSeparator, "dev.tosval.core.**", "dev.tosval.history.**"),
                "--instrumentation_excludes=dev.tosval.core.internal.crypto.Blake3",
                "--custom_hook_includes=dev.tosval.**",
                "-timeout=" + HANG_SECONDS,
                "-max_len=16384",
                "-rss_limit_mb=0", // a child inherits this JVM's peak, so only the heap's limit means anything
                SECONDS > 0 ? "-max_total_time=" + SECONDS : "-runs=" + SEEDED_RUNS,
                "-seed=" + (SECONDS > 0 ? 0 : 1), // 0 has Jazzer choose one, and log it
                "corpus");
    }
}
