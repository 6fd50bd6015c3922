package dev.tosval.core.escrow.state;

import dev.tosval.core.bytes.Bytes32;
import java.util.Optional;

/**
 * What the payer fixes when it creates an escrow.
 *
 * @param taskId 1 to 255 bytes of text, which need not be unique
 * @param payee the provider
 * @param asset what the escrow holds; TOS is {@link Bytes32#ZERO}
 * @param timeoutBlocks 10 to 525,600 topoheights, after which anyone may refund
 * @param challengeWindow the topoheights from a release to its settlement, at least 1
 * @param challengeDepositBps the least deposit of a challenge, in basis points of the release
 * @param optimisticRelease whether the payee may ask for a release; if not, it can never be paid
 * @param arbitration needed for optimistic release
 */
public record EscrowTerms(
        String taskId,
        Bytes32 payee,
        Bytes32 asset,
        long timeoutBlocks,
        long challengeWindow,
        int challengeDepositBps,
        boolean optimisticRelease,
        Optional<Arbitration> arbitration) {
    /** Copies the keys. */
    public EscrowTerms {
        payee = payee.copy();
        asset = asset.copy();
    }
}
