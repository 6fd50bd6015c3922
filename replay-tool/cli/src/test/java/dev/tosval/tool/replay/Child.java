package dev.tosval.tool.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.tool.Cli;
import dev.tosval.tool.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The command line in a JVM of its own, set up to start fast. Its output goes to two files. */
record Child(Process process, Path outFile, Path errFile) implements AutoCloseable {
    static final long DEADLINE_SECONDS = 300;

    static Child start(Path directory, List<Object> arguments) throws IOException {
        return start(directory, arguments, _ -> {});
    }

    /** Lets the caller redirect a stream elsewhere, or change the environment. */
    static Child start(Path directory, List<Object> arguments, Consumer<ProcessBuilder> setUp) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@../src/dist/conf/jvm.options",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-Xms128m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        arguments.forEach(argument -> command.add(argument.toString()));
        Path out = directory.resolve("child.out");
        Path err = directory.resolve("child.err");
        ProcessBuilder process =
                new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        setUp.accept(process);
        return new Child(process.start(), out, err);
    }

    /** Polls, since the child tells of its progress only through files. Returns early if it ends. */
    void await(BooleanSupplier condition) throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(DEADLINE_SECONDS);
        while (!condition.getAsBoolean() && !process.waitFor(2, TimeUnit.MILLISECONDS)) {
            assertThat(deadline - System.nanoTime())
                    .as("time left for the child")
                    .isPositive();
        }
    }

    Cli finish() throws IOException, InterruptedException {
        assertThat(process.waitFor(DEADLINE_SECONDS, TimeUnit.SECONDS))
                .as("the child ends")
                .isTrue();
        return new Cli(process.exitValue(), Files.readString(outFile), Files.readString(errFile));
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
