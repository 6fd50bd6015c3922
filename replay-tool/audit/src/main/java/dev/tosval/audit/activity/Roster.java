package dev.tosval.audit.activity;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.StateView;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.pipeline.oversight.Policy;
import dev.tosval.pipeline.oversight.finding.Severity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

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
    private final List<Member> members;

    public Roster(StoredState stored, Activity activity, FindingTally findings, List<Policy> loaded) {
        state = stored.view();
        stored.forEachName((name, owner) -> names.put(owner, name));
        List<Bytes32> addresses = new ArrayList<>(activity.chosen());
        if (addresses.isEmpty()) {
            stored.forEachAgent((agent, _) -> addresses.add(agent.address()));
        }
        loaded.forEach(policy -> policies.putIfAbsent(policy.hash(), policy));
        members = addresses.stream()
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

    public Address addressOf(Bytes32 key) {
        return Address.of(key, state.globals().chainId());
    }

    public Optional<String> nameOf(Bytes32 address) {
        return Optional.ofNullable(names.get(address));
    }

    public Optional<Policy> policy(Bytes32 hash) {
        return Optional.ofNullable(policies.get(hash));
    }

    /** Returns the policy hashes that an account had as it sent something, or has at the end. */
    public Stream<Bytes32> hashesOf(Member member) {
        Stream<Bytes32> last = state.agent(member.address()).map(AgentAccount::policyHash).stream();
        return Stream.concat(member.log().policyHashes().stream(), last).filter(hash -> !hash.isZero());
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
