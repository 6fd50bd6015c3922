package dev.tosval.tool.shell;

import java.util.concurrent.CompletableFuture;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop. The JVM then ends, with 128 plus the signal's number, only once this
 * is closed: so close it after the files are whole and the summary is printed.
 */
public final class StopSignal implements AutoCloseable {
    private final CompletableFuture<Void> received = new CompletableFuture<>();
    private final CompletableFuture<Void> closed = new CompletableFuture<>();
    private final Thread hook = Thread.ofPlatform().name("tosval-stop").unstarted(() -> {
        received.complete(null);
        closed.join();
    });

    public StopSignal() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Runs a brief action when the signal comes, or at once if it has. */
    public void onStop(Runnable action) {
        var _ = received.thenRun(action);
    }

    public boolean isReceived() {
        return received.isDone();
    }

    @Override
    public void close() {
        closed.complete(null);
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException _) {
            // The JVM is already ending, and the hook has just been let go.
        }
    }
}
