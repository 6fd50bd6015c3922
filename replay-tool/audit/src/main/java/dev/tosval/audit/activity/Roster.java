package dev.tosval.audit.activity;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.state.StateView;
import dev.tosval.core.store.StateStore;
import dev.tosval.pipeline.oversight.Policy;
import dev.tosval.pipeline.oversight.finding.Severity;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The audited accounts as the history leaves them, those that most need a look first. No validator may be writing. */
public final class Roster {
    /** One account, with its findings from the most severe down. */
    public record Member(
            Bytes32 address,
            AgentLog log,
            List<FindingTally.Group> findings,
            long critical,
            long warnings,
            long accepted) {}

    private final StateView state;
    private final Map<Bytes32, String> names = new HashMap<>();
    private final Map<Bytes32, Policy> policies = new LinkedHashMap<>();
    private final List<Policy> unboundPolicies;
    private final List<Member> members;

    public Roster(StateStore store, Activity activity, FindingTally findings, List<Policy> loaded) {
        state = new LedgerView(store);
        store.scan(Tables.NAMES.id(), (key, bytes, offset, _) -> {
            String padded = new String(key.bytes(), 1, key.length() - 1, StandardCharsets.UTF_8);
            names.put(Bytes32.read(bytes, offset), padded.replace("\0", ""));
        });
        List<Bytes32> agents = new ArrayList<>();
        store.scan(Tables.AGENTS.id(), (key, _, _, _) -> agents.add(Bytes32.read(key.bytes(), 1)));

        loaded.forEach(policy -> policies.putIfAbsent(policy.hash(), policy));
        Set<Bytes32> finalHashes = agents.stream()
                .map(address -> state.agent(address).orElseThrow().policyHash())
                .collect(Collectors.toSet());
        unboundPolicies = loaded.stream()
                .filter(policy -> !finalHashes.contains(policy.hash()) && !activity.sawPolicy(policy.hash()))
                .toList();

        members = (activity.chosen().isEmpty() ? agents.stream() : activity.chosen().stream())
                .map(address -> member(address, activity.logOf(address), findings.groupsOf(address)))
                .sorted(Comparator.comparingLong(Member::critical)
                        .thenComparingLong(Member::warnings)
                        .thenComparingLong(Member::accepted)
                        .reversed()
                        .thenComparing(Member::address))
                .toList();
    }

    public List<Member> members() {
        return members;
    }

    public StateView state() {
        return state;
    }

    public Optional<String> nameOf(Bytes32 address) {
        return Optional.ofNullable(names.get(address));
    }

    public Optional<Policy> policy(Bytes32 hash) {
        return Optional.ofNullable(policies.get(hash));
    }

    /** Returns the policies whose hash no account was seen to have. */
    public List<Policy> unboundPolicies() {
        return unboundPolicies;
    }

    private static Member member(Bytes32 address, AgentLog log, List<FindingTally.Group> findings) {
        return new Member(
                address,
                log,
                findings,
                FindingTally.count(findings, Severity.CRITICAL),
                FindingTally.count(findings, Severity.WARNING),
                log.accepted());
    }
}
