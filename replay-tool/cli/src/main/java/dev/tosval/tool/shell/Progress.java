package dev.tosval.tool.shell;

import dev.tosval.history.internal.io.SafeText;
import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One line on standard error that says how far a command has come, shown on a terminal only. Thread-safe. */
public final class Progress implements AutoCloseable {
    private static final long PERIOD_MILLIS = 250;

    /** Before this the JIT is still at work, and an estimate would be far too long. */
    private static final long ESTIMATE_AFTER_NANOS = 2_000_000_000L;

    // A line that wrapped could not be erased, so the terminal is told to cut it off.
    private static final String START_LINE = "\r\033[?7l";
    private static final String END_LINE = "\033[K\033[?7h\r";

    private final PrintStream err;
    private final @Nullable ScheduledExecutorService ticker;

    // Guarded by this.
    private Supplier<String> text = () -> "";
    private boolean visible;

    Progress(PrintStream err, boolean isWatched) {
        this.err = err;
        ticker = isWatched
                ? Executors.newSingleThreadScheduledExecutor(
                        Thread.ofPlatform().name("tosval-progress").daemon().factory())
                : null;
        if (ticker != null) {
            var _ = ticker.scheduleWithFixedDelay(this::tick, PERIOD_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    /** Says what is being done, where there is no telling how long it takes. */
    public synchronized void show(String activity) {
        text = () -> activity;
    }

    /**
     * Shows the percent done and the time left, and then the detail. Another thread asks the suppliers a few times a second.
     *
     * @param total in the unit of {@code done}, or 0 while it is unknown
     */
    public synchronized void follow(LongSupplier done, LongSupplier total, Supplier<String> detail) {
        if (ticker != null) {
            long startNanos = System.nanoTime();
            long doneBefore = done.getAsLong();
            text = () -> share(doneBefore, done.getAsLong(), total.getAsLong(), System.nanoTime() - startNanos)
                    + detail.get();
        }
    }

    /** Shows nothing until the next {@link #show} or {@link #follow}. */
    public synchronized void clear() {
        show("");
        erase();
    }

    @Override
    public void close() {
        if (ticker != null) {
            ticker.shutdownNow();
        }
        clear();
    }

    /** Prints a line that stays, where the progress line was. */
    synchronized void printAbove(PrintStream stream, String line) {
        erase();
        stream.println(line);
    }

    /** Returns the start of a line, such as "42%, 1 min 05 s left  ". The speed is that of this run alone. */
    static String share(long doneBefore, long done, long total, long elapsedNanos) {
        if (total <= 0) {
            return "";
        }
        long reached = Math.clamp(done, 0, total);
        String percent = (int) (100.0 * reached / total) + "%";
        if (reached <= doneBefore || elapsedNanos < ESTIMATE_AFTER_NANOS) {
            return percent + "  ";
        }
        long seconds = (long) Math.ceil(elapsedNanos / 1e9 * (total - reached) / (reached - doneBefore));
        return percent + ", " + duration(seconds) + " left  ";
    }

    private static String duration(long seconds) {
        if (seconds < 60) {
            return seconds + " s";
        }
        return seconds < 3600
                ? String.format(Locale.ROOT, "%d min %02d s", seconds / 60, seconds % 60)
                : String.format(Locale.ROOT, "%d h %02d min", seconds / 3600, seconds / 60 % 60);
    }

    private synchronized void tick() {
        draw(SafeText.of(text.get()));
    }

    private void erase() {
        draw("");
    }

    private void draw(String line) {
        if (visible || !line.isEmpty()) {
            err.print(START_LINE + line + END_LINE);
            err.flush();
        }
        visible = !line.isEmpty();
    }
}
