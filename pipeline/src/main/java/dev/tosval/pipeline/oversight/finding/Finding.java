package dev.tosval.pipeline.oversight.finding;

import dev.tosval.core.bytes.Bytes32;
import java.util.Optional;

/**
 * Something that an account's owner should know. Immutable.
 *
 * @param topoheight of the block, or of the state that was surveyed
 * @param index the transaction's position in its block, or {@link #NO_INDEX}
 * @param account the transaction's source, or the account whose record it is
 * @param kind what was found
 * @param message one sentence with the values
 * @param transaction the hash, unless the finding is about a state
 * @param pool the account that paid the fee, if that is not the source
 */
public record Finding(
        long topoheight,
        int index,
        Bytes32 account,
        FindingKind kind,
        String message,
        Optional<Bytes32> transaction,
        Optional<Bytes32> pool) {
    /** The index of a finding about a state, or about a transaction that is in no block. */
    public static final int NO_INDEX = -1;

    /** Keeps immutable copies. */
    public Finding {
        account = account.copy();
        transaction = transaction.map(Bytes32::copy);
        pool = pool.map(Bytes32::copy);
    }

    /** Returns the kind's severity. */
    public Severity severity() {
        return kind.severity();
    }
}
