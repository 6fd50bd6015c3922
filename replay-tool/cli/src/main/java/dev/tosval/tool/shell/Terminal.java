package dev.tosval.tool.shell;

import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.io.SafeText;
import dev.tosval.history.internal.io.Streams;
import dev.tosval.history.internal.json.JsonObject;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A command's streams. A command gives both {@link #println} lines and one {@link #result}; the user sees the lines, or
 * with {@code --json} the result alone.
 */
public final class Terminal implements Streams {
    private final InputStream in;
    private final PrintStream out;
    private final PrintStream err;
    private final boolean json;
    private final OutputGuard guard = new OutputGuard(this);
    private volatile Progress progress;
    private boolean hasResult;

    /** Wraps streams, which stay open. */
    public Terminal(InputStream in, PrintStream out, PrintStream err, boolean json) {
        this.in = in;
        this.out = out;
        this.err = err;
        this.json = json;
        progress = new Progress(err, false);
    }

    /** Returns whether {@code --json} was given. */
    public boolean isJson() {
        return json;
    }

    /** Prints one line for people, made {@linkplain SafeText safe}, unless {@code --json} was given. */
    public void println(String line) {
        if (!json) {
            progress.printAbove(out, SafeText.of(line));
        }
    }

    /** Formats one line, with no {@code %n}, for {@link #println}. */
    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
    public void printf(String format, @Nullable Object... values) {
        println(String.format(Locale.ROOT, format, values));
    }

    /** Prints the command's one JSON object, if {@code --json} was given. */
    public void result(JsonObject result) {
        if (hasResult) {
            throw new IllegalStateException("a command has one result");
        }
        if (json) {
            progress.printAbove(out, result.toString());
            out.flush();
        }
        hasResult = true;
    }

    /** Prints one line, made {@linkplain SafeText safe}, on standard error. */
    @Override
    public void warn(String line) {
        progress.printAbove(err, SafeText.of(line));
    }

    /** Returns standard input. */
    @Override
    public InputStream in() {
        return in;
    }

    /**
     * Returns standard output, for a file's content.
     *
     * @throws UsageException with {@code --json}, whose object must stand alone there
     */
    @Override
    public PrintStream rawOut() {
        if (json) {
            throw new UsageException("--json takes standard output for itself: name an output file");
        }
        return out;
    }

    /** Returns standard output, for a command whose result is one JSON object too large for a {@link JsonObject}. */
    public PrintStream resultStream() {
        hasResult = true;
        return out;
    }

    /** Starts the progress line, which gives way to whatever else is printed. Close it when the work is done. */
    public Progress progress(String activity) {
        progress.close();
        progress = new Progress(err, isInteractive());
        progress.show(activity);
        return progress;
    }

    /** Returns the guard, to tell it of inputs that no argument names. */
    public OutputGuard guard() {
        return guard;
    }

    /** Returns standard error. Nothing is escaped. */
    public PrintStream err() {
        return err;
    }

    /** Returns whether a person is watching, so that progress is worth showing. */
    private boolean isInteractive() {
        return isProcess() && Screen.shows(Screen.STANDARD_ERROR);
    }

    /** Returns whether the streams are the process's own, which names such as {@code /dev/stdin} then tell about. */
    boolean isProcess() {
        return err.equals(System.err) && out instanceof StandardOutput;
    }

    PrintStream out() {
        return out;
    }

    boolean hasResult() {
        return hasResult;
    }
}
