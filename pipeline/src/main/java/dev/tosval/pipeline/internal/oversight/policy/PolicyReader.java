package dev.tosval.pipeline.internal.oversight.policy;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.primitive.Unsigned;
import dev.tosval.pipeline.internal.oversight.policy.Meter.Measure;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields of a policy document. docs/oversight.md describes each. */
public final class PolicyReader {
    private static final long VERSION = 1;
    private static final int MAX_LIMITS = 64;
    private static final String BREACH = "breach";
    private static final String ANOMALY = "anomaly";
    private static final List<String> POLICY_FIELDS =
            List.of("version", "name", "account", "controller", "session_keys", "sponsor", "breaker");
    private static final List<String> SCOPE_FIELDS = List.of(
            "limits",
            "rate",
            "energy",
            "allowed_targets",
            "denied_targets",
            "allowed_assets",
            "denied_assets",
            "allowed_types",
            "denied_types");
    private static final List<String> KEY_FIELDS =
            Stream.concat(Stream.of("key_id"), SCOPE_FIELDS.stream()).toList();

    private PolicyReader() {}

    /** Reads a document, or throws {@link PolicyFault}. */
    public static PolicyRules read(InputStream in) throws IOException {
        Element policy = PolicySyntax.parse(in);
        // A newer version may have fields that we do not know, so it is told first.
        policy.optional("version").ifPresent(PolicyReader::requireKnownVersion);
        policy.object(POLICY_FIELDS).required("version");

        String name = policy.optional("name").map(Element::label).orElse("");
        Scope account = optionalScope(policy, "account");
        Scope controller = optionalScope(policy, "controller");
        SortedMap<Long, Scope> sessionKeys = sessionKeys(policy);
        Sponsorship sponsorship =
                policy.optional("sponsor").map(PolicyReader::sponsorship).orElse(null);
        BreakerRule breaker =
                policy.optional("breaker").map(PolicyReader::breaker).orElse(null);
        return new PolicyRules(policy.canonicalForm(), name, account, controller, sessionKeys, sponsorship, breaker);
    }

    private static void requireKnownVersion(Element version) {
        long given = version.positiveNumber();
        if (given != VERSION) {
            throw version.fault(
                    "is " + Long.toUnsignedString(given) + ", which is newer than this release reads: " + VERSION);
        }
    }

    private static @Nullable Scope optionalScope(Element policy, String name) {
        return policy.optional(name)
                .map(scope -> scope("the " + name, scope.object(SCOPE_FIELDS)))
                .orElse(null);
    }

    private static SortedMap<Long, Scope> sessionKeys(Element policy) {
        SortedMap<Long, Scope> scopes = new TreeMap<>();
        for (Element key : listOrNone(policy, "session_keys")) {
            long id = key.object(KEY_FIELDS).required("key_id").number();
            String subject = "session key " + Long.toUnsignedString(id);
            if (scopes.put(id, scope(subject, key)) != null) {
                throw key.fault("is the second entry for " + subject);
            }
        }
        return scopes;
    }

    private static Scope scope(String subject, Element scope) {
        List<Meter> meters = spendingLimits(subject, scope);
        scope.optional("rate").ifPresent(rate -> {
            rate.object(List.of("transactions", "window"));
            meters.add(meter(subject, Measure.TRANSACTIONS, Ledger.TOS, rate.required("transactions"), rate));
        });
        long largestFee = scope.optional("energy")
                .map(energy -> energy.object(List.of("max_energy", "max_fees", "window", "largest_fee")))
                .map(energy -> feeRules(subject, energy, meters))
                .orElse(Unsigned.MAX);
        return new Scope(
                subject,
                List.copyOf(meters),
                largestFee,
                filter(scope, "targets", Element::key),
                filter(scope, "assets", Element::asset),
                filter(scope, "types", type -> type.word(TypeNames.all())));
    }

    private static List<Meter> spendingLimits(String subject, Element scope) {
        List<Meter> meters = new ArrayList<>();
        for (Element limit : listOrNone(scope, "limits")) {
            Bytes32 asset = limit.object(List.of("asset", "amount", "window"))
                    .required("asset")
                    .asset();
            Meter meter = meter(subject, Measure.SPENDING, asset, limit.required("amount"), limit);
            if (meters.stream().anyMatch(other -> other.id().equals(meter.id()))) {
                throw limit.fault("has the asset and the window of an earlier limit");
            }
            if (meters.size() == MAX_LIMITS) {
                throw limit.fault("is one more than the " + MAX_LIMITS + " limits that are allowed");
            }
            meters.add(meter);
        }
        // Policies with one hash must give their findings in one order.
        meters.sort(Comparator.comparing(Meter::asset).thenComparing(Meter::window, Long::compareUnsigned));
        return meters;
    }

    /** Adds the meters of energy and fees, and returns the largest fee. */
    private static long feeRules(String subject, Element rules, List<Meter> meters) {
        int before = meters.size();
        rules.optional("max_energy")
                .ifPresent(most -> meters.add(meter(subject, Measure.ENERGY, Ledger.TOS, most, rules)));
        rules.optional("max_fees").ifPresent(most -> meters.add(meter(subject, Measure.FEES, Ledger.TOS, most, rules)));
        if (meters.size() == before && rules.optional("window").isPresent()) {
            throw rules.fault("has a window, but nothing to limit in it");
        }
        return rules.optional("largest_fee").map(Element::number).orElse(Unsigned.MAX);
    }

    private static Meter meter(String subject, Measure measure, Bytes32 asset, Element limit, Element rule) {
        return Meter.of(
                subject, measure, asset, limit.number(), rule.required("window").positiveNumber());
    }

    private static <T> Filter<T> filter(Element scope, String what, Function<Element, T> read) {
        return new Filter<>(
                scope.optional("allowed_" + what).map(list -> list.set(read)).orElse(null),
                scope.optional("denied_" + what).map(list -> list.set(read)).orElse(Set.of()));
    }

    private static Sponsorship sponsorship(Element sponsor) {
        sponsor.object(List.of("accounts", "max_fees", "window", "largest_fee"));
        List<Meter> meters = new ArrayList<>();
        long largestFee = feeRules("the accounts it sponsors", sponsor, meters);
        return new Sponsorship(
                sponsor.required("accounts").set(Element::key),
                largestFee,
                meters.isEmpty() ? null : meters.getFirst());
    }

    private static BreakerRule breaker(Element breaker) {
        breaker.object(List.of("cooldown", "trips_on"));
        Set<String> causes = breaker.optional("trips_on")
                .map(list -> list.set(cause -> cause.word(List.of(BREACH, ANOMALY))))
                .orElse(Set.of(BREACH, ANOMALY));
        if (causes.isEmpty()) {
            throw breaker.fault("could never trip: trips_on is empty");
        }
        return new BreakerRule(
                breaker.required("cooldown").positiveNumber(), causes.contains(BREACH), causes.contains(ANOMALY));
    }

    private static List<Element> listOrNone(Element object, String name) {
        return object.optional(name).map(Element::list).orElse(List.of());
    }
}
