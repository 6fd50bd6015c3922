package dev.tosval.tool.state;

import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.checkpoint.CheckpointFile;
import dev.tosval.history.internal.io.Compression;
import dev.tosval.history.internal.io.Output;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.state.StateDump;
import dev.tosval.history.result.ChainPoint;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tosval state export}. */
@Command(
        name = "export",
        description = "Writes a state as canonical JSON, or as a checkpoint if the name ends in .tosc.")
@Examples({"tosval state export store --out state.json"})
final class ExportCommand implements ToolCommand {
    @Parameters(arity = "0..1", paramLabel = "STATE", description = StateArguments.FORMS)
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FILE",
            defaultValue = "-",
            description = "The file to write. Default: standard output.")
    private Output out;

    @Mixin
    private StateArguments arguments = new StateArguments();

    @Override
    public int run(Terminal terminal) throws IOException {
        Path path = arguments
                .paths(paths, 1, 1, "one state; the file to write goes after --out")
                .getFirst();
        try (StateStore store = arguments.open(path, terminal)) {
            if (out.isStandard()) {
                StateDump.write(store, terminal.resultStream());
                return ExitCode.DONE;
            }
            ChainPoint tip = ChainPoint.tipOf(store);
            if (Compression.plainName(out.toString()).endsWith(CheckpointFile.SUFFIX)) {
                CheckpointFile.write(store, tip, out); // it follows itself, and so vouches for no range
            } else {
                out.write(file -> StateDump.write(store, file));
            }
            terminal.println("Wrote the state at topoheight " + Long.toUnsignedString(tip.topoheight()) + " to " + out);
            terminal.println("State root " + tip.stateRoot());
            terminal.result(new JsonObject()
                    .put("file", out.path())
                    .put("topoheight", tip.topoheight())
                    .put("state_root", tip.stateRoot()));
            return ExitCode.DONE;
        }
    }
}
