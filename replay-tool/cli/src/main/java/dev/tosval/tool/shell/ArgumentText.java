package dev.tosval.tool.shell;

import dev.tosval.history.internal.fault.UsageException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Refuses arguments that the JVM could not decode, so that no replacement character is signed or names a file. */
final class ArgumentText {
    private static final char REPLACEMENT = '\ufffd';

    private ArgumentText() {}

    static void requireIntact(List<String> arguments) {
        for (int i = 0; i < arguments.size(); i++) {
            if (arguments.get(i).indexOf(REPLACEMENT) >= 0 && !wasGivenSo(arguments.get(i))) {
                throw new UsageException(
                        "argument " + (i + 1) + " has bytes that are not text in this locale's encoding, "
                                + System.getProperty("sun.jnu.encoding")
                                + ": give it in UTF-8, with LC_ALL set to a UTF-8 locale that 'locale -a' lists");
            }
        }
    }

    /** The character can also be meant. Only the bytes that the process was started with can tell. */
    private static boolean wasGivenSo(String argument) {
        try {
            String given = Files.readString(Path.of("/proc/self/cmdline"), StandardCharsets.ISO_8859_1);
            return given.contains(new String(argument.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1));
        } catch (IOException _) {
            return false;
        }
    }
}
