package dev.tosval.tool.shell;

import dev.tosval.core.block.BadBlockException;
import dev.tosval.core.store.StoreException;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.fault.IoReason;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.json.JsonObject;
import java.io.IOException;
import java.nio.file.FileSystemException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParameterException;

/** What the user is told about something thrown: the one place that maps failures to exit codes. */
record Failure(int exitCode, String message, @Nullable InputException input) {
    private static final int MAX_CAUSES = 16;

    static Failure of(Throwable thrown) {
        // Other threads hand their failures over wrapped, so the first cause that we know decides.
        Throwable cause = thrown;
        for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
            Failure known = known(cause);
            if (known != null) {
                return known;
            }
        }
        return new Failure(ExitCode.FAILED, thrown + " (set " + Dispatcher.TRACE_VARIABLE + "=1 for the trace)", null);
    }

    private static @Nullable Failure known(Throwable thrown) {
        String message = String.valueOf(thrown.getMessage());
        return switch (thrown) {
            case InputException input -> new Failure(ExitCode.BAD_INPUT, message, input);
            case UsageException _, ParameterException _, BadBlockException _ ->
                new Failure(ExitCode.BAD_INPUT, message, null);
            case OutOfMemoryError _ -> new Failure(ExitCode.FAILED, "out of memory: " + message, null);
            case InterruptedException _ -> new Failure(ExitCode.FAILED, "interrupted", null);
            case FileSystemException e -> new Failure(ExitCode.FAILED, e.getFile() + ": " + IoReason.of(e), null);
            case IOException e -> new Failure(ExitCode.FAILED, IoReason.of(e), null);
            case StoreException _ -> new Failure(ExitCode.FAILED, message, null);
            default -> null;
        };
    }

    JsonObject toJson() {
        JsonObject json = new JsonObject().put("error", message).put("exit_code", exitCode);
        if (input != null) {
            json.put("file", input.file()).put("place", input.place()).put("cause", input.reason());
        }
        return json;
    }
}
