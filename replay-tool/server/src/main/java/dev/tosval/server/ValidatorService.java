package dev.tosval.server;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.StateView;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.ValidatorBuilder;
import dev.tosval.pipeline.event.BlockListener;
import dev.tosval.pipeline.oversight.Oversight;
import dev.tosval.pipeline.oversight.Policy;
import dev.tosval.pipeline.oversight.finding.Finding;
import dev.tosval.server.http.HttpServer;
import dev.tosval.server.http.Service;
import dev.tosval.server.method.AccountQueries;
import dev.tosval.server.method.AdmissionMethods;
import dev.tosval.server.method.AgentQueries;
import dev.tosval.server.method.Assets;
import dev.tosval.server.method.BlockMethods;
import dev.tosval.server.method.RecentlyExecuted;
import dev.tosval.server.rpc.JsonRpc;
import dev.tosval.server.rpc.RpcMethod;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A validator, offered as methods, health and metrics. This is where they are wired. */
public final class ValidatorService implements Service, AutoCloseable {
    /** Leaves a fifth of the admission threads to signers who need no search. */
    private static final int WAITING_SCANS = HttpServer.ADMISSION_THREADS * 4 / 5;

    private final Metrics metrics = new Metrics();
    private final Validator validator;
    private final JsonRpc rpc;

    /**
     * Opens a validator on a store.
     *
     * @param builder gets a listener, and oversight if there are policies
     * @param opener then opens it
     * @param log takes a line for the operator
     */
    public ValidatorService(
            StateStore store,
            ValidatorBuilder builder,
            List<Policy> policies,
            Supplier<Validator> opener,
            Consumer<String> log) {
        Assets assets = new Assets(store);
        RecentlyExecuted executed = new RecentlyExecuted();
        builder.listener(new BlockListener() {
            @Override
            public void onBlock(BlockResult result) {
                metrics.countBlock(result);
                executed.add(result);
            }

            @Override
            public void onRollback(long topoheight) {
                executed.forgetAbove(topoheight);
            }
        });
        Optional<Oversight> oversight = policies.isEmpty() ? Optional.empty() : Optional.of(oversight(policies, log));
        oversight.ifPresent(builder::oversight);
        validator = opener.get();
        metrics.watch(validator);
        List<RpcMethod> methods = Stream.of(
                        new AgentQueries(validator).methods(),
                        new AccountQueries(validator, assets).methods(),
                        new AdmissionMethods(validator, oversight, executed, metrics::countAdmission, WAITING_SCANS)
                                .methods(),
                        new BlockMethods(validator).methods(),
                        ExtensionMethods.of(validator))
                .flatMap(List::stream)
                .map(metrics::timed)
                .toList();
        rpc = new JsonRpc(methods, fault -> log.accept("a method failed: " + fault));
    }

    @Override
    public JsonRpc rpc() {
        return rpc;
    }

    @Override
    public Optional<JsonObject> health() {
        return validator.isHalted()
                ? Optional.empty()
                : Optional.of(new JsonObject()
                        .put("status", "ok")
                        .put("topoheight", globals().topoheight()));
    }

    @Override
    public String metrics() {
        return metrics.scrape();
    }

    public void countConnections(Supplier<Number> count) {
        metrics.gauge("connections", "Open HTTP connections", count);
    }

    public Globals globals() {
        return validator.read(StateView::globals);
    }

    @Override
    public void close() {
        validator.close();
    }

    private Oversight oversight(List<Policy> policies, Consumer<String> log) {
        Consumer<Finding> report = finding -> {
            metrics.countFinding(finding.kind().label());
            log.accept(finding.kind().label() + ": account " + finding.account() + ": " + finding.message());
        };
        return Oversight.builder()
                .policies(policies)
                .onFinding(report)
                .onTrip(report)
                .build();
    }
}
