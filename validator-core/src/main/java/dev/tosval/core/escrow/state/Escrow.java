package dev.tosval.core.escrow.state;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.primitive.Unsigned;
import java.util.OptionalLong;

/**
 * One escrow. Numbers are unsigned, and the rules keep {@code totalAmount = amount + releasedAmount + refundedAmount}.
 *
 * @param id the hash of the transaction that created it
 * @param payer the source of that transaction, who gets every refund
 * @param terms what the payer fixed
 * @param state where it stands
 * @param amount what it holds now
 * @param totalAmount all that was ever paid in, challenge deposits included
 * @param releasedAmount all that went to the payee
 * @param refundedAmount all that went back to the payer
 * @param challengeDeposit the sum of the challenge deposits
 * @param pendingReleaseAmount what the payee has asked for
 * @param releaseRequestedAt the topoheight at which it asked
 * @param createdAt the topoheight of the creation
 * @param updatedAt the topoheight of the last change
 * @param timeoutAt {@code createdAt + timeoutBlocks}; the rules compute that sum and do not read this
 */
public record Escrow(
        Bytes32 id,
        Bytes32 payer,
        EscrowTerms terms,
        EscrowState state,
        long amount,
        long totalAmount,
        long releasedAmount,
        long refundedAmount,
        long challengeDeposit,
        OptionalLong pendingReleaseAmount,
        OptionalLong releaseRequestedAt,
        long createdAt,
        long updatedAt,
        long timeoutAt) {
    /** Copies the keys. */
    public Escrow {
        id = id.copy();
        payer = payer.copy();
    }

    /** Returns the first topoheight whose block may settle the pending release, if there is one. */
    public OptionalLong releaseDueAt() {
        return state == EscrowState.PENDING_RELEASE
                        && pendingReleaseAmount.isPresent()
                        && releaseRequestedAt.isPresent()
                ? OptionalLong.of(Unsigned.saturatedSum(releaseRequestedAt.getAsLong(), terms.challengeWindow()))
                : OptionalLong.empty();
    }
}
