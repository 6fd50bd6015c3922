package dev.tosval.pipeline.internal.oversight.policy;

import dev.tosval.core.bytes.Bytes32;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Whose fees a pool agrees to pay.
 *
 * @param budget for all of the accounts together
 */
public record Sponsorship(
        Set<Bytes32> accounts, long largestFee, @Nullable Meter budget) {}
