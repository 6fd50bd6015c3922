package dev.tosval.tool.shell;

import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.fault.UsageException;
import java.io.IOException;

/**
 * A picocli {@code @Command} that does something. One that only groups subcommands does not implement this.
 *
 * <p>The {@link Dispatcher} gives every command {@code --json}, {@code --help} and {@code --version}, and reports
 * whatever it throws.
 */
public interface ToolCommand {
    /**
     * Does the work and returns an {@link ExitCode}.
     *
     * @throws InputException if an input cannot be read
     * @throws UsageException if the options make no sense together
     */
    int run(Terminal terminal) throws IOException, InterruptedException;
}
