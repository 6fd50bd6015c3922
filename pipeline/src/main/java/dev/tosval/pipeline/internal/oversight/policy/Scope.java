package dev.tosval.pipeline.internal.oversight.policy;

import dev.tosval.core.bytes.Bytes32;
import java.util.List;

/**
 * The rules for the account, the controller or one session key.
 *
 * @param subject whom they bind, in words
 * @param types by their {@link TypeNames}
 */
public record Scope(
        String subject,
        List<Meter> meters,
        long largestFee,
        Filter<Bytes32> targets,
        Filter<Bytes32> assets,
        Filter<String> types) {}
