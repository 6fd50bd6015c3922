package dev.tosval.tool.serve;

import dev.tosval.audit.policy.PolicyFiles;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.state.Globals;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.io.UsageException;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.pipeline.ValidatorBuilder;
import dev.tosval.pipeline.oversight.Policy;
import dev.tosval.server.ValidatorService;
import dev.tosval.server.http.HttpServer;
import dev.tosval.server.http.Token;
import dev.tosval.tool.option.StoreOptions;
import dev.tosval.tool.option.ValidatorOptions;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.StopSignal;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tosval serve}. */
@Command(
        name = "serve",
        description = "Serves the node's JSON-RPC, /health and /metrics over a state.",
        sortOptions = false)
public final class ServeCommand implements ToolCommand {
    @Mixin
    private StoreOptions storeOptions = new StoreOptions();

    @Option(names = "--genesis", paramLabel = "FILE", description = "The state that a new store starts from.")
    private @Nullable Path genesis;

    @Mixin
    private ListenOptions listen = new ListenOptions();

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

    @Option(names = "--policies", paramLabel = "DIR", description = "Refuse at admission what these policies forbid.")
    private @Nullable Path policyDirectory;

    @Mixin
    private ValidatorOptions validatorOptions = new ValidatorOptions();

    @Override
    public int run(Terminal terminal) throws IOException, InterruptedException {
        listen.check();
        Token token = tokenFile == null ? Token.NONE : Token.read(tokenFile);
        List<Policy> policies = policyDirectory == null ? List.of() : PolicyFiles.readAll(policyDirectory);
        validatorOptions.warmUp();
        OpenStore store = openStore(terminal);
        try (StopSignal signal = new StopSignal()) {
            // After a signal the JVM would end with 128 plus its number, as though the server had been killed.
            try (store) {
                serve(store, token, policies, signal, terminal);
            } catch (RuntimeException e) {
                if (!signal.isReceived()) {
                    throw e;
                }
                terminal.warn("tosval: the server did not stop cleanly: " + e.getMessage());
                Runtime.getRuntime().halt(ExitCode.FAILED);
            }
            terminal.warn("tosval: stopped");
            Runtime.getRuntime().halt(ExitCode.DONE);
        }
        return ExitCode.DONE;
    }

    private OpenStore openStore(Terminal terminal) {
        if (genesis != null) {
            return storeOptions.open(Chain.ofGenesis(genesis), validatorOptions.extensions(), terminal);
        }
        if (storeOptions.directory().isEmpty()) {
            throw new UsageException("name a store with --state DIR, and for a new one give --genesis FILE too");
        }
        return storeOptions.openExisting(validatorOptions.extensions(), terminal);
    }

    /** Returns once the signal has come and the last request is answered. */
    private void serve(OpenStore store, Token token, List<Policy> policies, StopSignal signal, Terminal terminal)
            throws IOException, InterruptedException {
        ValidatorBuilder builder = validatorOptions.builder(store).mode(mode);
        try (ValidatorService service = new ValidatorService(
                        store.store(),
                        builder,
                        policies,
                        () -> validatorOptions.open(builder, terminal),
                        line -> terminal.warn("tosval: " + line));
                HttpServer server = new HttpServer(service, token, listen.limits())) {
            service.countConnections(server::connections);
            announce(server.start(listen.address()), service.globals(), terminal);
            CountDownLatch stop = new CountDownLatch(1);
            signal.onStop(stop::countDown);
            stop.await();
        }
    }

    private void announce(int port, Globals globals, Terminal terminal) {
        String url = listen.url(port);
        terminal.println(
                "Serving chain " + globals.chainId() + " at topoheight " + globals.topoheight() + " on " + url);
        terminal.result(new JsonObject()
                .put("url", url)
                .put("host", listen.address().getHostString())
                .put("port", port)
                .put("chain_id", globals.chainId())
                .put("topoheight", globals.topoheight()));
    }
}
