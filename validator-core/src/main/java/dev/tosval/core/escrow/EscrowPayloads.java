package dev.tosval.core.escrow;

import dev.tosval.core.builder.Payload;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.escrow.state.EscrowTerms;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.internal.escrow.EscrowOperation;
import dev.tosval.core.internal.escrow.EscrowRuleSet;
import java.util.HexFormat;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The five escrow payloads, for a {@link dev.tosval.core.builder.TransactionBuilder}. Amounts are unsigned, in units of
 * the escrow's asset. No factory applies the rules; each throws an {@link IllegalArgumentException} for what the wire
 * format cannot hold.
 */
public final class EscrowPayloads {
    private EscrowPayloads() {}

    /** Funds a task. The escrow's id is the hash of the signed transaction: see {@link #escrowId}. */
    public static Payload create(EscrowTerms terms, long amount) {
        return encode(new EscrowOperation.Create(terms, amount, Optional.empty()));
    }

    /** Funds a task, with up to 1,024 bytes of metadata that only the transaction keeps. */
    public static Payload create(EscrowTerms terms, long amount, byte[] metadata) {
        return encode(new EscrowOperation.Create(
                terms, amount, Optional.of(HexFormat.of().formatHex(metadata))));
    }

    /** Returns the id of the escrow that a signed create transaction makes. */
    public static Bytes32 escrowId(byte[] transaction) {
        return Blake3.of(transaction, 0, transaction.length);
    }

    /** Adds to an escrow. Anyone may, but refunds go to the payer alone. */
    public static Payload deposit(Bytes32 escrowId, long amount) {
        return encode(new EscrowOperation.Deposit(escrowId, amount));
    }

    /** Asks, as the payee, to be paid once the challenge window has passed. No rule reads the proof. */
    public static Payload release(Bytes32 escrowId, long amount, @Nullable Bytes32 completionProof) {
        return encode(new EscrowOperation.Release(escrowId, amount, Optional.ofNullable(completionProof)));
    }

    /** Returns funds to the payer: as the payee at any time, or as anyone from the timeout on. */
    public static Payload refund(Bytes32 escrowId, long amount, @Nullable String reason) {
        return encode(new EscrowOperation.Refund(escrowId, amount, Optional.ofNullable(reason)));
    }

    /** Stops a pending release, as the payer, against a deposit. */
    public static Payload challenge(Bytes32 escrowId, String reason, @Nullable Bytes32 evidence, long deposit) {
        return encode(new EscrowOperation.Challenge(escrowId, reason, Optional.ofNullable(evidence), deposit));
    }

    private static Payload encode(EscrowOperation operation) {
        return operation.toPayload(new EscrowRuleSet());
    }
}
