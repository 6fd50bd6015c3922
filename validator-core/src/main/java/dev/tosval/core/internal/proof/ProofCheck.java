package dev.tosval.core.internal.proof;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What checking a transaction's proofs found.
 *
 * @param fault the first proof that failed, or null if all hold. After a fault the rest means nothing
 * @param remainder the source's ciphertext less what a Uno or an Unshield spends
 * @param receipts the ciphertext that each entry of a Shield or a Uno gives its destination
 */
public record ProofCheck(@Nullable ProofFault fault, Ciphertext remainder, List<Ciphertext> receipts) {
    public static ProofCheck failed(ProofFault fault) {
        return new ProofCheck(fault, Ciphertext.ZERO, List.of());
    }
}
