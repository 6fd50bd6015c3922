package dev.tosval.tool.serve;

import dev.tosval.core.block.BlockMode;
import dev.tosval.core.state.StateView;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.server.ValidatorService;
import dev.tosval.server.http.HttpServer;
import dev.tosval.server.http.Token;
import dev.tosval.tool.option.StoreOptions;
import dev.tosval.tool.option.ValidatorOptions;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tosval serve}. */
@Examples({
    "tosval serve --genesis examples/agent-payments/genesis.json",
    "tosval serve --state my-store --port 9000 --token-file token"
})
@Command(name = "serve", description = "Serves the node's JSON-RPC, over HTTP and WebSocket, from a state.")
public final class ServeCommand implements ToolCommand {
    @Mixin
    private StoreOptions storeOptions = new StoreOptions();

    @Option(
            names = "--genesis",
            paramLabel = "FILE",
            description = "The state to start from. Without --state it stays in memory.")
    private @Nullable Path genesis;

    @Mixin
    private ServerOptions server = new ServerOptions();

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Turn on the methods that apply, build and roll back blocks, for clients with this token.")
    private @Nullable Path tokenFile;

    @Option(
            names = "--mode",
            paramLabel = "atomic|filter",
            description = "What a rejected transaction does to a block that is applied. Default: atomic.")
    private BlockMode mode = BlockMode.ATOMIC;

    @Mixin
    private ValidatorOptions validatorOptions = new ValidatorOptions();

    @Override
    public int run(Terminal terminal) throws IOException, InterruptedException {
        server.prepare();
        Token token = tokenFile == null ? Token.NONE : Token.read(tokenFile);
        validatorOptions.warmUp();
        OpenStore store = openStore(terminal);
        var setup = new ValidatorService.Setup(
                store, validatorOptions.validators(terminal), mode, Optional.ofNullable(genesis), server.policies());
        return Serving.untilStopped(terminal, stop -> {
            try (store;
                    ValidatorService service = new ValidatorService(setup, terminal::note);
                    HttpServer http = server.http(service.withBlockMethods(), token)) {
                server.announce(
                        http.start(server.address()),
                        service.validator().read(StateView::globals),
                        new JsonObject(),
                        terminal);
                stop.await();
            }
        });
    }

    private OpenStore openStore(Terminal terminal) {
        if (genesis != null) {
            return storeOptions.open(
                    Chain.ofGenesis(genesis, validatorOptions.rules().get(), terminal), terminal);
        }
        if (storeOptions.directory().isEmpty()) {
            throw new UsageException(
                    "give a state to serve as --genesis FILE, or a store as --state DIR. To try things out, run 'tosval devnet'");
        }
        return storeOptions.openExisting(validatorOptions.rules().get(), terminal);
    }
}
