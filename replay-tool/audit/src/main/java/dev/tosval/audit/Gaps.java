package dev.tosval.audit;

import dev.tosval.audit.activity.Coverage;
import dev.tosval.audit.activity.Roster;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where an audit checked less than its user may think. A mistyped address, a forgotten flag or an edited policy would
 * otherwise look like a clean audit.
 *
 * @param warnings each a sentence
 * @param checkedNothing whether it examined no transaction, or was asked about an account that does not exist
 * @param accountsWithoutPolicy the audited accounts that named a policy that was not loaded
 */
public record Gaps(List<String> warnings, boolean checkedNothing, long accountsWithoutPolicy) {
    static Gaps of(Audit audit, Observer observer, Roster roster, List<String> ofTheHistory) {
        List<String> warnings = new ArrayList<>(ofTheHistory);
        List<Bytes32> unknown = audit.accounts().stream()
                .filter(account -> roster.state().account(account).isEmpty())
                .toList();
        unknown.forEach(account -> warnings.add("the history has no account " + account));
        if (observer.examined == 0) {
            warnings.add("nothing was checked: " + whyNothing(audit, observer.coverage));
        }
        List<Roster.Member> unheld = roster.members().stream()
                .filter(member -> missingPolicy(roster, member).isPresent())
                .toList();
        if (!unheld.isEmpty()) {
            warnings.add(notLoaded(audit, roster, unheld));
        }
        if (audit.accounts().isEmpty()) {
            unbound(audit, roster).forEach(warnings::add);
        }
        notFollowed(observer).forEach(warnings::add);
        return new Gaps(List.copyOf(warnings), observer.examined == 0 || !unknown.isEmpty(), unheld.size());
    }

    private static String whyNothing(Audit audit, Coverage coverage) {
        if (coverage.blocks() == 0) {
            return "no block was applied";
        }
        if (coverage.accepted() + coverage.rejected() == 0) {
            return "the blocks hold no transaction";
        }
        return audit.accounts().isEmpty()
                ? "every transaction was rejected before its signer was known"
                : "no account named by --account signed or paid for a transaction";
    }

    private static Optional<Bytes32> missingPolicy(Roster roster, Roster.Member member) {
        return roster.hashesOf(member)
                .filter(hash -> roster.policy(hash).isEmpty())
                .findFirst();
    }

    private static String notLoaded(Audit audit, Roster roster, List<Roster.Member> unheld) {
        Roster.Member first = unheld.getFirst();
        String example = roster.addressOf(first.address()) + " names the hash "
                + missingPolicy(roster, first).orElseThrow();
        return Words.count(unheld.size(), "agent") + (unheld.size() == 1 ? " names" : " name")
                + " a policy that is not loaded, so its limits were not checked: "
                + (audit.policies().isEmpty() ? "give --policies" : "add it to --policies") + " (" + example + ")";
    }

    private static Stream<String> unbound(Audit audit, Roster roster) {
        Set<Bytes32> named = roster.members().stream().flatMap(roster::hashesOf).collect(Collectors.toSet());
        return audit.policies().stream()
                .filter(policy -> !named.contains(policy.hash()))
                .map(policy -> policy.source() + " bound no account: none had the hash " + policy.hash());
    }

    private static List<String> notFollowed(Observer observer) {
        List<String> warnings = new ArrayList<>();
        Coverage coverage = observer.coverage;
        if (coverage.unsupported() > 0) {
            warnings.add(Words.count(coverage.unsupported(), "transaction")
                    + " could not be validated (Unsupported), and the state went on as if rejected");
        }
        if (coverage.failedInExecution() > 0) {
            warnings.add(Words.count(coverage.failedInExecution(), "transaction")
                    + " failed in execution: what the node's rules take for that is not counted as spent or lost");
        }
        if (!observer.shielding.startedEmpty()
                && observer.shielding.totals().unshielded().signum() > 0) {
            warnings.add("the starting state has encrypted balances, so what was unshielded was not held against what"
                    + " was shielded");
        }
        return warnings;
    }
}
