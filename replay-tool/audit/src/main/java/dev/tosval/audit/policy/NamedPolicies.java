package dev.tosval.audit.policy;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How many agent accounts name each policy hash. The zero hash stands for no policy, and is left out. */
final class NamedPolicies {
    /** Its example is one of the accounts, while one is known. */
    private record Naming(long accounts, @Nullable Bytes32 example) {}

    private final Map<Bytes32, Naming> byHash = new HashMap<>();
    private final int chainId;
    private final long countedAt;

    /** Reads every agent record. The store must not change meanwhile. */
    NamedPolicies(StateStore store) {
        StoredState state = new StoredState(store);
        chainId = state.globals().chainId();
        countedAt = state.globals().topoheight();
        state.forEachAgent((agent, _) -> move(agent.address(), Bytes32.ZERO, agent.policyHash()));
    }

    /** Returns the topoheight of the state that was read. */
    long countedAt() {
        return countedAt;
    }

    void move(Bytes32 account, Bytes32 from, Bytes32 to) {
        byHash.computeIfPresent(
                from,
                (_, old) -> old.accounts() == 1
                        ? null
                        : new Naming(old.accounts() - 1, account.equals(old.example()) ? null : old.example()));
        if (!to.isZero()) {
            byHash.merge(to, new Naming(1, account), (old, _) -> new Naming(old.accounts() + 1, account));
        }
    }

    Set<Bytes32> hashes() {
        return byHash.keySet();
    }

    long accountsNaming(Bytes32 hash) {
        Naming naming = byHash.get(hash);
        return naming == null ? 0 : naming.accounts();
    }

    /** Says who names a hash: an account, and how many more. */
    String whoNames(Bytes32 hash) {
        Naming naming = byHash.getOrDefault(hash, new Naming(0, null));
        Bytes32 example = naming.example();
        if (example == null) {
            return Words.count(naming.accounts(), "account");
        }
        long others = naming.accounts() - 1;
        return Address.of(example, chainId) + (others == 0 ? "" : " and " + Words.count(others, "other account"));
    }
}
