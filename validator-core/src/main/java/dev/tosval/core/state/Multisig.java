package dev.tosval.core.state;

import dev.tosval.core.bytes.Bytes32;
import java.util.List;

/**
 * The co-signatures that an account's own key needs.
 *
 * @param threshold exactly how many
 * @param participants their keys, in id order
 */
public record Multisig(int threshold, List<Bytes32> participants) {
    /** Keeps immutable copies. */
    public Multisig {
        participants = participants.stream().map(Bytes32::copy).toList();
    }
}
