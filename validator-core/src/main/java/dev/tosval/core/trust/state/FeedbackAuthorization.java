package dev.tosval.core.trust.state;

import dev.tosval.core.bytes.Bytes32;

/**
 * The leave that an identity's owner or operator gives one client to rate it. Numbers are unsigned.
 *
 * @param agent the identity's number
 * @param client the account that may give feedback
 * @param indexLimit the highest index that the client's feedback for this agent may take
 * @param expiryTopoheight the first topoheight at which it no longer holds
 * @param chainId 0 to 3
 * @param registry the identity registry
 * @param signer the owner or an operator, whose own key signs
 * @param mandate the signer's, as {@link Identity#mandateOf} gives it
 */
public record FeedbackAuthorization(
        long agent,
        Bytes32 client,
        long indexLimit,
        long expiryTopoheight,
        int chainId,
        Bytes32 registry,
        Bytes32 signer,
        long mandate) {
    /** Copies the keys. */
    public FeedbackAuthorization {
        client = client.copy();
        registry = registry.copy();
        signer = signer.copy();
    }
}
