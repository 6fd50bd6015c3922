package dev.tosval.ledger.verify;

import dev.tosval.core.bytes.Bytes32;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something on which the ledger and the replay disagree.
 *
 * @param ledger a {@code Long}, a {@code Boolean}, text, or null for none
 * @param replay likewise
 * @param transactions the first few of that block that concern it
 * @param cause the likely one, or empty
 */
public record Difference(
        long topoheight,
        Subject subject,
        @Nullable Object ledger,
        @Nullable Object replay,
        List<Bytes32> transactions,
        String cause) {

    /**
     * What a difference is about.
     *
     * @param address null for the block or the chain as a whole
     * @param asset that of a balance, and zero for TOS or anything else
     */
    public record Subject(@Nullable Bytes32 address, String field, Bytes32 asset) {
        Subject(@Nullable Bytes32 address, String field) {
            this(address, field, Bytes32.ZERO);
        }
    }

    /** Returns whether the values are units of TOS. */
    public boolean isInTos() {
        return subject.asset().isZero()
                && List.of("balance", "frozen", "burned", "emitted").contains(subject.field());
    }

    /** Returns whether a later disagreement on the same subject only puts the ledger back where the replay was. */
    boolean isUndoneBy(@Nullable Object laterLedger, @Nullable Object laterReplay) {
        if (ledger instanceof Long taken && laterLedger instanceof Long now && laterReplay instanceof Long followed) {
            return replay instanceof Long own && followed - now == taken - own;
        }
        return Objects.equals(laterLedger, replay) && Objects.equals(laterReplay, ledger);
    }
}
