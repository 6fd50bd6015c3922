package dev.tosval.audit.policy;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.InputException;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.internal.oversight.Change;
import dev.tosval.pipeline.internal.oversight.Sighting;
import dev.tosval.pipeline.internal.oversight.Witness;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import dev.tosval.pipeline.oversight.Oversight;
import dev.tosval.pipeline.oversight.Policy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A running node's policies. Editing a file changes its hash, which would free the accounts that name the old one. So the
 * files are read again when they change, and a version that has left them is kept while an account names it.
 *
 * <p>One thread at a time calls {@link #refresh}. Any may call the rest.
 */
public final class LivePolicies {
    private static final int MOST_LOGGED = 10;

    private record Move(long topoheight, Bytes32 account, Bytes32 from, Bytes32 to) {}

    private final Path path;
    private final StateStore store;
    private final Consumer<String> log;
    private final Queue<Move> moves = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean mustRecount = new AtomicBoolean();
    private volatile int loadedCount;
    private volatile long accountsWithoutPolicy;

    // The refreshing thread's.
    private final Map<Bytes32, Policy> loaded = new HashMap<>();
    private Set<Bytes32> inFiles = Set.of();
    private Set<Bytes32> missing = Set.of();
    private List<String> stamps;
    private NamedPolicies named;
    private @Nullable Oversight oversight;

    private LivePolicies(Path path, StateStore store, Consumer<String> log) {
        this.path = path;
        this.store = store;
        this.log = log;
        stamps = PolicyFiles.stamps(path);
        take(PolicyFiles.readAll(path));
        named = new NamedPolicies(store);
        review();
    }

    /**
     * Reads a file or a directory, and logs the accounts whose policy is not among them. Call it before a validator opens
     * on the store.
     *
     * @throws InputException if a policy cannot be read
     */
    public static LivePolicies open(Path path, StateStore store, Consumer<String> log) {
        return new LivePolicies(path, store, log);
    }

    /** Finishes the oversight that these policies feed. Call it once. */
    public Oversight oversee(Oversight.Builder builder) {
        oversight = builder.policies(loaded.values()).witness(new Follower()).build();
        return oversight;
    }

    /** Takes in what the files and the blocks have changed. A bad file is logged, and changes nothing. */
    public void refresh(Validator validator) {
        boolean changed = followBlocks(validator);
        List<String> now = PolicyFiles.stamps(path);
        if (!now.equals(stamps)) {
            stamps = now;
            changed |= reload();
        }
        if (changed) {
            review();
        }
    }

    /** Hears of a rollback, on the apply thread. */
    public void rolledBack() {
        moves.clear();
        mustRecount.set(true);
    }

    /** Returns how many policies are in force, old versions included. */
    public int loaded() {
        return loadedCount;
    }

    /** Returns how many agent accounts name a policy that is not loaded. */
    public long accountsWithoutPolicy() {
        return accountsWithoutPolicy;
    }

    private boolean followBlocks(Validator validator) {
        boolean changed = mustRecount.getAndSet(false);
        if (changed) {
            named = validator.read(_ -> new NamedPolicies(store));
        }
        for (Move move = moves.poll(); move != null; move = moves.poll()) {
            if (move.topoheight() > named.countedAt()) {
                named.move(move.account(), move.from(), move.to());
                changed = true;
            }
        }
        return changed && !mustRecount.get(); // counts that a rollback has crossed must not unload a policy
    }

    private boolean reload() {
        List<Policy> policies;
        try {
            policies = PolicyFiles.readAll(path);
        } catch (InputException e) {
            log.accept("the policies stay as they were: " + e.getMessage());
            return false;
        }
        for (Policy policy : policies) {
            if (!inFiles.contains(policy.hash())) {
                log.accept("loaded the policy " + policy.hash() + " from " + policy.source());
            }
        }
        Set<Bytes32> before = inFiles;
        take(policies);
        for (Bytes32 hash : before) {
            if (!inFiles.contains(hash) && named.accountsNaming(hash) > 0) {
                log.accept("the policy " + hash + " is no longer in " + path + ", and is kept for "
                        + named.whoNames(hash) + " until the owner names another, or this process ends");
            }
        }
        return true;
    }

    private void take(List<Policy> policies) {
        inFiles = new HashSet<>();
        for (Policy policy : policies) {
            inFiles.add(policy.hash());
            loaded.put(policy.hash(), policy);
        }
    }

    private void review() {
        loaded.keySet().removeIf(hash -> !inFiles.contains(hash) && named.accountsNaming(hash) == 0);
        if (oversight != null) {
            oversight.replacePolicies(loaded.values());
        }
        Set<Bytes32> before = missing;
        missing = new HashSet<>(named.hashes());
        missing.removeAll(loaded.keySet());
        loadedCount = loaded.size();
        accountsWithoutPolicy =
                missing.stream().mapToLong(named::accountsNaming).sum();

        List<Bytes32> fresh =
                missing.stream().filter(hash -> !before.contains(hash)).sorted().toList();
        fresh.stream()
                .limit(MOST_LOGGED)
                .forEach(hash -> log.accept(
                        "the policy " + hash + " is not loaded, so no policy binds " + named.whoNames(hash)));
        if (fresh.size() > MOST_LOGGED) {
            log.accept("in all, the policy of " + Words.count(accountsWithoutPolicy, "account") + " is not loaded");
        }
    }

    /** Passes on each committed change of an account's policy. It runs on the apply thread. */
    private final class Follower implements Witness {
        private final List<Move> pending = new ArrayList<>();

        @Override
        public void signed(Sighting tx) {
            Change change = tx.change();
            if (change instanceof Change.Registered registered) {
                pending.add(new Move(tx.topoheight(), tx.source().copy(), Bytes32.ZERO, registered.policyHash()));
            } else if (change instanceof Change.PolicyUpdated updated) {
                pending.add(new Move(tx.topoheight(), tx.source().copy(), updated.before(), updated.after()));
            }
        }

        @Override
        public void blockClosed(long topoheight, boolean committed) {
            if (committed) {
                moves.addAll(pending);
            }
            pending.clear();
        }
    }
}
