package dev.tosval.server;

import dev.tosval.audit.policy.LivePolicies;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.state.StateView;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.chain.Validators;
import dev.tosval.history.internal.records.client.Admissions;
import dev.tosval.history.internal.records.transaction.Transaction;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.event.BlockListener;
import dev.tosval.pipeline.oversight.Oversight;
import dev.tosval.pipeline.oversight.finding.Finding;
import dev.tosval.server.chain.ServedChain;
import dev.tosval.server.event.Events;
import dev.tosval.server.http.HttpServer;
import dev.tosval.server.http.Service;
import dev.tosval.server.method.AccountQueries;
import dev.tosval.server.method.AdmissionMethods;
import dev.tosval.server.method.AgentQueries;
import dev.tosval.server.method.Announcer;
import dev.tosval.server.method.Assets;
import dev.tosval.server.method.BlockMethods;
import dev.tosval.server.method.BlockQueries;
import dev.tosval.server.method.GenesisQuery;
import dev.tosval.server.method.NetworkQueries;
import dev.tosval.server.method.PoolQueries;
import dev.tosval.server.method.WalletQueries;
import dev.tosval.server.rpc.JsonRpc;
import dev.tosval.server.rpc.RpcMethod;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A validator, offered as methods, events, health and metrics. This is where they are wired. */
public final class ValidatorService implements AutoCloseable {
    /** Leaves a fifth of the waiting threads to signers who need no search. */
    private static final int WAITING_SCANS = HttpServer.WAITING_THREADS * 4 / 5;

    private static final long MAX_KEPT_BLOCK_BYTES = 64 << 20;
    private static final long TEND_MILLIS = 250;

    /**
     * What to serve.
     *
     * @param validators opens the validator
     * @param mode what a rejected transaction does to a block that is applied
     * @param genesis the state file that the store began with, if that is known
     * @param policies a policy file, or a directory of them
     */
    public record Setup(
            OpenStore store, Validators validators, BlockMode mode, Optional<Path> genesis, Optional<Path> policies) {}

    private final Metrics metrics = new Metrics();
    private final Events events = new Events();
    private final Consumer<String> log;
    private final Assets assets;
    private final RpcMethod genesisQuery;
    private final Validator validator;
    private final int chainId;
    private final Admissions admissions;
    private final ServedChain chain;
    private final Optional<LivePolicies> policies;
    private final ScheduledExecutorService caretaker = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().name("tosval-caretaker").daemon().factory());

    private volatile boolean catchingUp;

    /** Opens the validator. {@code log} takes lines for the operator, from any thread. */
    public ValidatorService(Setup setup, Consumer<String> log) {
        this.log = log;
        assets = new Assets(setup.store.store());
        genesisQuery = GenesisQuery.serving(setup.genesis.flatMap(GenesisQuery::read));
        policies = setup.policies.map(path -> LivePolicies.open(path, setup.store.store(), log));
        Optional<Oversight> oversight = policies.map(
                live -> live.oversee(Oversight.builder().onFinding(this::report).onTrip(this::report)));
        validator = setup.validators.open(setup.store, builder -> {
            oversight.ifPresent(builder::oversight);
            return builder.mode(setup.mode).listener(new BlockListener() {
                @Override
                public void onBlock(BlockResult result) {
                    metrics.countBlock(result);
                }

                @Override
                public void onRollback(long topoheight) {
                    policies.ifPresent(LivePolicies::rolledBack);
                }
            });
        });
        chainId = validator.read(StateView::globals).chainId();
        admissions = new Admissions(validator.mempool(), oversight);

        Announcer announcer = new Announcer(events, validator.mempool(), chainId);
        validator.mempool().addListener(announcer);
        long keptBytes = Math.min(MAX_KEPT_BLOCK_BYTES, Runtime.getRuntime().maxMemory() / 8);
        chain = new ServedChain(validator, keptBytes, setup.store.directory(), announcer, log);
        metrics.watch(validator);
        policies.ifPresent(metrics::watch);
        var _ = caretaker.scheduleWithFixedDelay(this::tend, TEND_MILLIS, TEND_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Offers every method of {@code tosval serve}. */
    public Service withBlockMethods() {
        return offering(
                Stream.concat(nodeMethods((_, _) -> {}), new BlockMethods(validator, chain).methods().stream()));
    }

    /** Returns the methods that every server has. {@code onRefusal} hears of each submission that the pool turns away. */
    public Stream<RpcMethod> nodeMethods(BiConsumer<Transaction, TransactionResult> onRefusal) {
        BiConsumer<Transaction, TransactionResult> onVerdict = (tx, result) -> {
            metrics.countAdmission(result);
            if (!result.isAccepted()) {
                onRefusal.accept(tx, result);
            }
        };
        Stream<List<RpcMethod>> own = Stream.of(
                new NetworkQueries(validator, chain).methods(),
                new AccountQueries(validator, assets).methods(),
                new AgentQueries(validator).methods(),
                new WalletQueries(validator, chain, assets).methods(),
                new BlockQueries(chain, validator.mempool(), chainId).methods(),
                new PoolQueries(validator.mempool(), assets, chainId).methods(),
                new AdmissionMethods(validator, admissions, chain, onVerdict, WAITING_SCANS).methods(),
                List.of(genesisQuery));
        Stream<List<RpcMethod>> optIn = validator.extensions().stream()
                .map(ruleSet -> RuleSetMethods.of(ruleSet).on(validator));
        return Stream.concat(own, optIn).flatMap(List::stream);
    }

    public Service offering(Stream<RpcMethod> methods) {
        JsonRpc rpc =
                new JsonRpc(methods.map(metrics::timed).toList(), fault -> log.accept("a request failed: " + fault));
        return new Service(rpc, events, this::health, metrics.registry());
    }

    /** Applies old blocks again. Their findings were reported when they were new. */
    public void catchUp(Runnable applyOldBlocks) {
        catchingUp = true;
        try {
            applyOldBlocks.run();
        } finally {
            catchingUp = false;
        }
    }

    public Validator validator() {
        return validator;
    }

    public ServedChain chain() {
        return chain;
    }

    public Admissions admissions() {
        return admissions;
    }

    public int chainId() {
        return chainId;
    }

    @Override
    public void close() {
        caretaker.close();
        chain.close();
        validator.close();
    }

    private void tend() {
        if (validator.isHalted()) {
            log.accept("the validator has halted, and applies no more blocks");
            caretaker.shutdown();
            return;
        }
        try {
            policies.ifPresent(live -> live.refresh(validator));
        } catch (RuntimeException | Error e) { // or it would never run again, and say nothing
            log.accept("the policies could not be refreshed: " + e);
        }
    }

    private void report(Finding finding) {
        if (!catchingUp) {
            metrics.countFinding(finding.kind());
            log.accept(finding.kind().label() + ": account " + finding.account() + ": " + finding.message());
        }
    }

    private OptionalLong health() {
        return validator.isHalted()
                ? OptionalLong.empty()
                : OptionalLong.of(chain.tip().topoheight());
    }
}
