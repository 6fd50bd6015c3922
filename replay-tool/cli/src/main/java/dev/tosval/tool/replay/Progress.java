package dev.tosval.tool.replay;

import dev.tosval.tool.shell.Terminal;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One line on standard error that says what a replay is doing, on a terminal only. Thread-safe. */
final class Progress implements AutoCloseable {
    private static final long PERIOD_MILLIS = 250;
    private static final String ERASE_LINE = "\033[K";

    private final Terminal terminal;
    private final @Nullable ScheduledExecutorService ticker;

    // Guarded by this.
    private Supplier<String> text;
    private boolean visible;

    Progress(Terminal terminal, String activity) {
        this.terminal = terminal;
        text = () -> activity;
        ticker = terminal.isInteractive()
                ? Executors.newSingleThreadScheduledExecutor(
                        Thread.ofPlatform().name("tosval-progress").daemon().factory())
                : null;
        if (ticker != null) {
            var _ = ticker.scheduleWithFixedDelay(this::draw, PERIOD_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    synchronized void show(String activity) {
        text = () -> activity;
    }

    synchronized void follow(Tally tally) {
        long startNanos = System.nanoTime();
        text = () -> tally.blocks() == 0
                ? "reading the first block"
                : String.format(
                        Locale.ROOT,
                        "topoheight %d  %,d blocks  %,d transactions  %,.0f tx/s",
                        tally.topoheight(),
                        tally.blocks(),
                        tally.transactions(),
                        tally.transactions() * 1e9 / (System.nanoTime() - startNanos));
    }

    /** Removes the line, before something else is printed. */
    synchronized void clear() {
        show("");
        draw();
    }

    @Override
    public void close() {
        if (ticker != null) {
            ticker.shutdownNow();
        }
        clear();
    }

    /** Leaves the cursor at the start of the line, so that a warning overwrites it. */
    private synchronized void draw() {
        String line = text.get();
        if (visible || !line.isEmpty()) {
            terminal.err().print("\r" + line + ERASE_LINE + "\r");
            terminal.err().flush();
        }
        visible = !line.isEmpty();
    }
}
