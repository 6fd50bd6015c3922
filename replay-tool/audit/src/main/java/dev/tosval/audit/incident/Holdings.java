package dev.tosval.audit.incident;

import dev.tosval.audit.activity.Units;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Amounts of several assets, TOS first. */
public final class Holdings {
    private static final int MOST_NAMED = 3;

    private final SortedMap<Bytes32, Long> amounts = new TreeMap<>();

    public Holdings add(Map<Bytes32, Long> more) {
        more.forEach(this::add);
        return this;
    }

    void add(Bytes32 asset, long amount) {
        if (amount != 0) {
            amounts.merge(asset, amount, Units::sum);
        }
    }

    public SortedMap<Bytes32, Long> amounts() {
        return amounts;
    }

    public long tos() {
        return amounts.getOrDefault(Bytes32.ZERO, 0L);
    }

    public boolean isEmpty() {
        return amounts.isEmpty();
    }

    @Override
    public String toString() {
        String named = amounts.entrySet().stream()
                .limit(MOST_NAMED)
                .map(entry -> Words.amount(entry.getValue(), entry.getKey()))
                .collect(Collectors.joining(" and "));
        int others = amounts.size() - MOST_NAMED;
        return isEmpty() ? "nothing" : named + (others > 0 ? " and " + Words.count(others, "other asset") : "");
    }
}
