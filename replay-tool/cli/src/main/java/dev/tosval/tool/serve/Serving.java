package dev.tosval.tool.serve;

import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.StopSignal;
import dev.tosval.tool.shell.Terminal;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;

/** Runs a server until Ctrl-C or SIGTERM, which is its ordinary end. */
final class Serving {
    private static final Duration LAST_WORDS_TIMEOUT = Duration.ofSeconds(1);

    /** Opens what it needs, serves, and closes it all again. */
    interface Session {
        void run(Stop stop) throws IOException, InterruptedException;
    }

    interface Stop {
        /** Returns once the signal has come. */
        void await() throws InterruptedException;
    }

    private Serving() {}

    /** Returns only by an exception: after a signal the JVM would end with 128 plus its number, as though killed. */
    static int untilStopped(Terminal terminal, Session session) throws IOException, InterruptedException {
        try (StopSignal signal = new StopSignal()) {
            CountDownLatch stop = new CountDownLatch(1);
            signal.onStop(stop::countDown);
            try {
                session.run(stop::await);
            } catch (IOException | RuntimeException e) {
                if (!signal.isReceived()) {
                    throw e;
                }
                end(terminal, "the server did not stop cleanly: " + e.getMessage(), ExitCode.FAILED);
            }
            end(terminal, "stopped", ExitCode.DONE);
        }
        return ExitCode.DONE;
    }

    /** A test that starts a server often never reads its standard error, and a full pipe would block for ever. */
    private static void end(Terminal terminal, String lastWords, int exitCode) throws InterruptedException {
        Thread.ofPlatform().start(() -> terminal.note(lastWords)).join(LAST_WORDS_TIMEOUT);
        Runtime.getRuntime().halt(exitCode);
    }
}
