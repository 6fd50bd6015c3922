package dev.tosval.pipeline.internal.oversight;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.pipeline.internal.oversight.check.RefusedTrips;
import dev.tosval.pipeline.internal.oversight.policy.PolicyRules;
import dev.tosval.pipeline.oversight.finding.Finding;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/**
 * What the watchers of one validator share.
 *
 * @param policies by hash; the map is replaced whole, and never changed
 */
public record Watch(
        AtomicReference<Map<Bytes32, PolicyRules>> policies,
        RefusedTrips refusedTrips,
        Consumer<Finding> onFinding,
        Consumer<Finding> onTrip,
        Witness witness) {}
