package dev.tosval.tool.state;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.json.FieldText;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.inspect.AccountSheet;
import dev.tosval.tool.option.AddressConverter;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code tosval state show}. */
@Command(name = "show", description = "Shows all that a state holds of one account. Exit 1 if it does not exist.")
@Examples({"tosval state show owner.key store"})
final class ShowCommand implements ToolCommand {

    @Parameters(
            index = "0",
            paramLabel = "ADDRESS",
            converter = AddressConverter.class,
            description = "In hex or Bech32, or a key file.")
    private Bytes32 address = Bytes32.ZERO;

    @Parameters(index = "1", arity = "0..1", paramLabel = "STATE", description = StateArguments.FORMS)
    private List<Path> paths = new ArrayList<>();

    @Mixin
    private StateArguments arguments = new StateArguments();

    @Override
    public int run(Terminal terminal) {
        Path path = arguments
                .paths(paths, 1, 1, "one state: a store, a checkpoint or a state file")
                .getFirst();
        try (StateStore store = arguments.open(path, terminal)) {
            AccountSheet sheet = new AccountSheet(store, address);
            JsonObject json = sheet.fields();
            FieldText.lines(json).forEach(terminal::println);
            terminal.result(json);
            return sheet.exists() ? ExitCode.DONE : ExitCode.INVALID;
        }
    }
}
