package dev.tosval.tool.shell;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** What can be found out about the terminal that the process writes to. */
final class Screen {
    static final int STANDARD_OUTPUT = 1;
    static final int STANDARD_ERROR = 2;

    private static final int USUAL_COLUMNS = 80;
    private static final int LEAST_COLUMNS = 40;
    private static final int MOST_COLUMNS = 120;

    private Screen() {}

    /** Returns whether a file descriptor is a terminal. The JDK can tell only of standard input and output together. */
    @SuppressWarnings("SystemConsoleNull") // JDK 25 gives no console unless there is a terminal
    static boolean shows(int descriptor) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString()
                    .matches("/dev/(pts/|tty|console).*");
        } catch (IOException _) {
            return System.console() != null && System.console().isTerminal();
        }
    }

    /** Returns how wide text may be. The terminal is asked only if the text goes there. */
    static int columns(boolean isProcess) {
        String columns = isProcess ? System.getenv().getOrDefault("COLUMNS", "") : "";
        if (columns.isEmpty() && isProcess && shows(STANDARD_OUTPUT)) {
            columns = askTerminal();
        }
        return columns.matches("[1-9]\\d{0,4}")
                ? Math.clamp(Integer.parseInt(columns), LEAST_COLUMNS, MOST_COLUMNS)
                : USUAL_COLUMNS;
    }

    private static String askTerminal() {
        ProcessBuilder stty = new ProcessBuilder("stty", "size").redirectInput(new File("/dev/tty"));
        try (InputStream rowsAndColumns = stty.start().getInputStream()) {
            return new String(rowsAndColumns.readAllBytes(), StandardCharsets.US_ASCII)
                    .strip()
                    .replaceFirst("\\d+ ", "");
        } catch (IOException _) {
            return "";
        }
    }
}
