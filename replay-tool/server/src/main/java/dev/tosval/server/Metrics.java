package dev.tosval.server;

import dev.tosval.audit.policy.LivePolicies;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.SignerRole;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.state.StateView;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.event.Statistics;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import dev.tosval.server.rpc.RpcMethod;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** What {@code /metrics} shows. Every label's values are ours, so no client can make the list grow. Thread-safe. */
final class Metrics {
    private static final Duration[] LATENCY_BUCKETS =
            Stream.of(1, 5, 25, 100, 500, 2500).map(Duration::ofMillis).toArray(Duration[]::new);

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Tally inBlocks = new Tally("block");
    private final Tally atAdmission = new Tally("admission");
    private final Counter validBlocks = blocks(true);
    private final Counter invalidBlocks = blocks(false);
    private final Map<FindingKind, Counter> findings = new EnumMap<>(FindingKind.class);

    /** Every counter is there from the start: Prometheus sees no increase in a series that begins at 1. */
    Metrics() {
        for (FindingKind kind : FindingKind.values()) {
            findings.put(
                    kind,
                    Counter.builder("tosval.findings")
                            .description("Findings of oversight")
                            .tag("kind", kind.label())
                            .register(registry));
        }
    }

    /** Of an invalid block only the transaction at fault counts. */
    void countBlock(BlockResult block) {
        (block.isValid() ? validBlocks : invalidBlocks).increment();
        for (int index = block.isValid() ? 0 : Math.max(0, block.size() - 1); index < block.size(); index++) {
            inBlocks.count(block.transaction(index));
        }
    }

    void countAdmission(TransactionResult result) {
        atAdmission.count(result);
    }

    void countFinding(FindingKind kind) {
        Objects.requireNonNull(findings.get(kind)).increment();
    }

    RpcMethod timed(RpcMethod method) {
        Timer timer = Timer.builder("tosval.rpc")
                .description("Time in JSON-RPC methods")
                .tag("method", method.name())
                .serviceLevelObjectives(LATENCY_BUCKETS)
                .register(registry);
        return new RpcMethod(method.name(), method.kind(), method.parameters(), params -> {
            Timer.Sample sample = Timer.start(registry);
            try {
                return method.body().call(params);
            } finally {
                sample.stop(timer);
            }
        });
    }

    /** The caller keeps the validator reachable: the registry does not. */
    void watch(Validator validator) {
        gauge(
                "topoheight",
                "The last block applied",
                () -> validator.read(StateView::globals).topoheight());
        gauge(
                "mempool.transactions",
                "Admitted and waiting",
                () -> validator.mempool().size());
        gauge("ring.depth", "Ring slots in use", () -> validator.statistics().ringDepth());
        gauge("ring.capacity", "Ring slots in all", () -> validator.statistics().ringCapacity());
        counter(validator, "verifications", "Signature checks against one key each", Statistics::verifications);
        counter(validator, "fallbacks", "Transactions that the apply stage had to verify", Statistics::fallbacks);
        counter(validator, "key.cache.hits", "Checks that found their key's table", Statistics::keyCacheHits);
        counter(validator, "key.cache.misses", "Checks that did not", Statistics::keyCacheMisses);
        stage(validator, "decode", Statistics::decodeNanos);
        stage(validator, "verify", Statistics::verifyNanos);
        stage(validator, "apply", Statistics::applyNanos);
        stage(validator, "commit", Statistics::commitNanos);
        new JvmMemoryMetrics().bindTo(registry);
    }

    void watch(LivePolicies policies) {
        gauge("policies.loaded", "Policies in force, old versions included", policies::loaded);
        gauge(
                "accounts.without.policy",
                "Agent accounts that name a policy which is not loaded",
                policies::accountsWithoutPolicy);
    }

    private void gauge(String name, String description, Supplier<Number> value) {
        Gauge.builder("tosval." + name, value).description(description).register(registry);
    }

    PrometheusMeterRegistry registry() {
        return registry;
    }

    private Counter blocks(boolean valid) {
        return Counter.builder("tosval.blocks")
                .description("Blocks judged")
                .tag("valid", String.valueOf(valid))
                .register(registry);
    }

    private void counter(Validator validator, String name, String description, ToLongFunction<Statistics> count) {
        FunctionCounter.builder("tosval." + name, validator, source -> (double) count.applyAsLong(source.statistics()))
                .description(description)
                .register(registry);
    }

    private void stage(Validator validator, String stage, ToLongFunction<Statistics> nanos) {
        FunctionTimer.builder(
                        "tosval.stage.latency",
                        validator,
                        source -> source.statistics().runs(),
                        source -> (double) nanos.applyAsLong(source.statistics()),
                        TimeUnit.NANOSECONDS)
                .description("Time that ring slots spent in a stage")
                .tag("stage", stage)
                .register(registry);
    }

    /** The verdicts and the signers' roles in one place of judgement. */
    private final class Tally {
        private final Map<Verdict, Counter> verdicts = new EnumMap<>(Verdict.class);
        private final Map<SignerRole, Counter> roles = new EnumMap<>(SignerRole.class);

        Tally(String place) {
            for (Verdict verdict : Verdict.values()) {
                verdicts.put(
                        verdict,
                        Counter.builder("tosval.verdicts")
                                .description("Transactions by verdict")
                                .tags("at", place, "verdict", verdict.label())
                                .register(registry));
            }
            for (SignerRole role : SignerRole.values()) {
                roles.put(
                        role,
                        Counter.builder("tosval.signers")
                                .description("Accepted transactions by the role that signed")
                                .tags("at", place, "role", role.label())
                                .register(registry));
            }
        }

        void count(TransactionResult result) {
            Objects.requireNonNull(verdicts.get(result.verdict())).increment();
            if (result.isAccepted()) {
                Objects.requireNonNull(roles.get(result.signer())).increment();
            }
        }
    }
}
