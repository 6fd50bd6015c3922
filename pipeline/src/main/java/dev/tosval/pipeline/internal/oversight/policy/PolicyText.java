package dev.tosval.pipeline.internal.oversight.policy;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.primitive.Unsigned;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A policy's rules in words, for its author to check and its owner to read. */
public final class PolicyText {
    private static final int MAX_LISTED = 8;

    private final List<String> lines = new ArrayList<>();

    private PolicyText() {}

    public static List<String> of(PolicyRules policy) {
        PolicyText text = new PolicyText();
        policy.scopes().forEach(text::scope);
        Optional.ofNullable(policy.sponsorship()).ifPresent(text::sponsorship);
        Optional.ofNullable(policy.breaker()).ifPresent(text::breaker);
        return List.copyOf(text.lines);
    }

    private void scope(Scope scope) {
        scope.meters().forEach(this::meter);
        largestFee(scope.subject(), scope.largestFee());
        filter(scope.subject(), "pay", scope.targets(), Bytes32::toString);
        filter(scope.subject(), "spend", scope.assets(), Words::asset);
        filter(scope.subject(), "send", scope.types(), type -> type);
    }

    private void meter(Meter meter) {
        lines.add(meter.subject() + " may use " + meter.allowance());
    }

    private void largestFee(String subject, long fee) {
        if (fee != Unsigned.MAX) {
            lines.add(subject + " may offer a fee of " + Words.tos(fee) + " at most");
        }
    }

    private <T> void filter(String subject, String verb, Filter<T> filter, Function<T, String> spell) {
        Set<T> allowed = filter.allowed();
        if (allowed != null) {
            lines.add(subject + " may " + verb + (allowed.isEmpty() ? " nothing" : " only " + list(allowed, spell)));
        }
        if (!filter.denied().isEmpty()) {
            lines.add(subject + " may never " + verb + " " + list(filter.denied(), spell));
        }
    }

    private void sponsorship(Sponsorship sponsorship) {
        Set<Bytes32> accounts = sponsorship.accounts();
        lines.add("as a pool it sponsors " + (accounts.isEmpty() ? "nobody" : list(accounts, Bytes32::toString)));
        Optional.ofNullable(sponsorship.budget()).ifPresent(this::meter);
        largestFee("an account it sponsors", sponsorship.largestFee());
    }

    private void breaker(BreakerRule breaker) {
        String anomaly = breaker.onBreach() ? "a breach or an anomaly" : "an anomaly";
        lines.add((breaker.onAnomaly() ? anomaly : "a breach") + " pauses the controller and the session keys for "
                + Words.count(breaker.cooldown(), "topoheight"));
    }

    private static <T> String list(Set<T> items, Function<T, String> spell) {
        String first = items.stream().map(spell).sorted().limit(MAX_LISTED).collect(Collectors.joining(", "));
        return items.size() <= MAX_LISTED ? first : first + " and " + Words.number(items.size() - MAX_LISTED) + " more";
    }
}
