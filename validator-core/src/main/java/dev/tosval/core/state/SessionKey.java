package dev.tosval.core.state;

import dev.tosval.core.bytes.Bytes32;
import java.util.List;

/**
 * A key that may sign for an agent account within a scope.
 *
 * @param keyId unique within the account
 * @param publicKey unique within the account
 * @param expiryTopoheight the last block it may sign in
 * @param maxValue the most that one transaction may spend ({@code max_value_per_window})
 * @param allowedTargets whom it may pay; empty for anyone
 * @param allowedAssets what it may spend; empty for anything
 */
public record SessionKey(
        long keyId,
        Bytes32 publicKey,
        long expiryTopoheight,
        long maxValue,
        List<Bytes32> allowedTargets,
        List<Bytes32> allowedAssets) {
    /** Keeps immutable copies. */
    public SessionKey {
        publicKey = publicKey.copy();
        allowedTargets = allowedTargets.stream().map(Bytes32::copy).toList();
        allowedAssets = allowedAssets.stream().map(Bytes32::copy).toList();
    }
}
