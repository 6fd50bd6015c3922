package dev.tosval.tool.state;

import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.chain.Stores;
import dev.tosval.history.internal.checkpoint.Range;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.history.result.ChainPoint;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tosval state rollback}. */
@Command(name = "rollback", description = "Takes back a store's last N blocks exactly: all of them, or none.")
@Examples({"tosval state rollback 3 store"})
final class RollbackCommand implements ToolCommand {
    @Parameters(index = "0", paramLabel = "N", description = "How many blocks.")
    private int blocks;

    @Parameters(index = "1", arity = "0..1", paramLabel = "DIR", description = "The store.")
    private @Nullable Path argument;

    @Option(names = "--state", paramLabel = "DIR", description = "The store, in place of the argument.")
    private @Nullable Path state;

    @Option(names = "--undo-depth", paramLabel = "N", description = "As it was given to replay. Default: 128.")
    private int undoDepth = StateStore.DEFAULT_UNDO_DEPTH;

    @Override
    public int run(Terminal terminal) {
        Path directory = argument == null ? state : argument;
        if (directory == null || (argument != null && state != null)) {
            throw new UsageException("name one store");
        }
        long from;
        ChainPoint tip;
        try (StateStore store = Stores.openExisting(directory, undoDepth, terminal)) {
            if (blocks < 0 || blocks > store.undoDepth()) {
                throw new UsageException(
                        "cannot roll back " + blocks + " blocks: the store can undo " + store.undoDepth());
            }
            from = new StoredState(store).globals().topoheight();
            for (int i = 0; i < blocks; i++) {
                store.undo();
            }
            tip = ChainPoint.tipOf(store);
        }
        terminal.println("Rolled back from topoheight " + Long.toUnsignedString(from) + " to "
                + Long.toUnsignedString(tip.topoheight()));
        terminal.println("State root " + tip.stateRoot());
        terminal.result(
                Range.addPoint(new JsonObject().put("blocks", blocks).put("previous_topoheight", from), "", tip));
        return ExitCode.DONE;
    }
}
