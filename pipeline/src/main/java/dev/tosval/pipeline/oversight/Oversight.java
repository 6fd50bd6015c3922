package dev.tosval.pipeline.oversight;

import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.rules.Supervisor;
import dev.tosval.core.store.StateStore;
import dev.tosval.pipeline.internal.oversight.Survey;
import dev.tosval.pipeline.internal.oversight.Watch;
import dev.tosval.pipeline.internal.oversight.Watcher;
import dev.tosval.pipeline.internal.oversight.Witness;
import dev.tosval.pipeline.internal.oversight.check.RefusedTrips;
import dev.tosval.pipeline.internal.oversight.policy.PolicyRules;
import dev.tosval.pipeline.oversight.finding.Finding;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/**
 * Watches agents from outside consensus. In blocks it only reports; at admission and in block building it refuses what
 * a policy forbids, with the verdict {@code RefusedByPolicy}.
 *
 * {@snippet :
 * Oversight oversight = Oversight.builder().policies(Policy.readAll(directory)).onFinding(log::add).build();
 * Validator validator = Validator.builder(store).oversight(oversight).open();
 * }
 *
 * <p>Thread-safe. Give each validator its own. What it has learnt is kept in the validator's store, outside every
 * commitment and state root, so it follows a restart or a rollback.
 */
public final class Oversight {
    private final Watch watch;

    private Oversight(Watch watch) {
        this.watch = watch;
    }

    /** Starts with no policies and nobody listening. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns why oversight refused a transaction, or nothing if it did not. */
    public static Optional<FindingKind> refusal(TransactionResult result) {
        if (result.verdict() != Verdict.REFUSED_BY_POLICY) {
            return Optional.empty();
        }
        String reason = result.reason();
        return Arrays.stream(FindingKind.values())
                .filter(kind -> reason.startsWith(kind.label() + ":"))
                .findFirst();
    }

    /**
     * Reports the hazards that a state already holds, such as a genesis, on the calling thread. It reads every agent and
     * multisig record, so call it before a validator is opened on the store.
     */
    public static void survey(StateStore store, Consumer<Finding> findings) {
        Survey.of(store, findings);
    }

    /**
     * Holds accounts to these policies in place of the earlier ones, from the next transaction that is judged. An account
     * whose hash names none of them has no policy, so keep an old version while an account names it.
     */
    public void replacePolicies(Collection<Policy> policies) {
        watch.policies().set(byHash(policies));
    }

    private static Map<Bytes32, PolicyRules> byHash(Collection<Policy> policies) {
        Map<Bytes32, PolicyRules> rules = new HashMap<>();
        policies.forEach(policy -> rules.put(policy.hash(), policy.rules()));
        return rules;
    }

    /** Returns a watcher for one of the validator's threads. Its type is internal: hosts do not call this. */
    public Supervisor newSupervisor() {
        return new Watcher(watch);
    }

    /** Sets up an {@link Oversight}. One thread uses a builder. */
    public static final class Builder {
        private final List<Policy> policies = new ArrayList<>();
        private Consumer<Finding> onFinding = _ -> {};
        private Consumer<Finding> onTrip = _ -> {};
        private Witness witness = Witness.NONE;

        private Builder() {}

        /** Adds policies. An account whose hash names none of them has no policy. */
        public Builder policies(Collection<Policy> more) {
            policies.addAll(more);
            return this;
        }

        /**
         * Hears each block's findings in order, as the block is committed. It runs on the apply thread, under the rules of
         * a {@code BlockListener}. A rollback voids the findings above its topoheight.
         */
        public Builder onFinding(Consumer<Finding> listener) {
            onFinding = listener;
            return this;
        }

        /**
         * Hears when a transaction trips a breaker at admission or in block building, and so never reaches a block. It runs
         * on the thread that judged the transaction, and must not call the validator or the mempool.
         */
        public Builder onTrip(Consumer<Finding> listener) {
            onTrip = listener;
            return this;
        }

        /** Shows the applied transactions to {@code tosval audit}. The type is internal: hosts do not call this. */
        public Builder witness(Witness reporter) {
            witness = reporter;
            return this;
        }

        /** Returns a new oversight. */
        public Oversight build() {
            return new Oversight(
                    new Watch(new AtomicReference<>(byHash(policies)), new RefusedTrips(), onFinding, onTrip, witness));
        }
    }
}
