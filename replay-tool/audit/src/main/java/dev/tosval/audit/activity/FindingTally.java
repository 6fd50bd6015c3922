package dev.tosval.audit.activity;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.pipeline.oversight.finding.Finding;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import dev.tosval.pipeline.oversight.finding.Severity;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts findings by kind and by account, and keeps the first few of each. */
public final class FindingTally {
    private static final int EXAMPLES_OF_A_KIND = 25;
    private static final Comparator<Group> WORST_FIRST = Comparator.comparing((Group group) -> group.kind.severity())
            .reversed()
            .thenComparingLong(group -> group.examples.getFirst().moment().topoheight());

    /** The findings of one kind, overall or for one account. */
    public static final class Group {
        private final FindingKind kind;
        private final List<Dated<Finding>> examples = new ArrayList<>();
        private long count;
        private long accounts;

        private Group(FindingKind kind) {
            this.kind = kind;
        }

        public FindingKind kind() {
            return kind;
        }

        public List<Dated<Finding>> examples() {
            return examples;
        }

        public long count() {
            return count;
        }

        public long accounts() {
            return accounts;
        }

        private void add(Dated<Finding> finding, int mostExamples) {
            if (count++ < mostExamples) {
                examples.add(finding);
            }
        }
    }

    private final Map<FindingKind, Group> byKind = new EnumMap<>(FindingKind.class);
    private final Map<Bytes32, Map<FindingKind, Group>> byAccount = new HashMap<>();

    public void add(Finding finding, Moment moment) {
        Dated<Finding> dated = new Dated<>(moment, finding);
        Group overall = byKind.computeIfAbsent(finding.kind(), Group::new);
        Group own = byAccount
                .computeIfAbsent(finding.account(), _ -> new EnumMap<>(FindingKind.class))
                .computeIfAbsent(finding.kind(), Group::new);
        overall.accounts += own.count == 0 ? 1 : 0;
        overall.add(dated, EXAMPLES_OF_A_KIND);
        own.add(dated, 1);
    }

    /** Returns every kind that was found, the most severe first, and then the earliest. */
    public List<Group> groups() {
        return byKind.values().stream().sorted(WORST_FIRST).toList();
    }

    List<Group> groupsOf(Bytes32 account) {
        return byAccount.getOrDefault(account, Map.of()).values().stream()
                .sorted(WORST_FIRST)
                .toList();
    }

    public long total() {
        return byKind.values().stream().mapToLong(Group::count).sum();
    }

    public long count(Severity severity) {
        return count(byKind.values(), severity);
    }

    public boolean reaches(Severity least) {
        return byKind.keySet().stream().anyMatch(kind -> kind.severity().compareTo(least) >= 0);
    }

    static long count(Collection<Group> groups, Severity severity) {
        return groups.stream()
                .filter(group -> group.kind.severity() == severity)
                .mapToLong(Group::count)
                .sum();
    }
}
