package dev.tosval.history.internal.generate;

import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.TransactionBuilder;
import dev.tosval.core.bytes.Bytes32;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** A transaction with every random choice made, which any thread can then sign. */
record Draft(SeededKey source, long nonce, SeededKey signer, Supplier<Payload> payload) {
    private static final long MAX_AMOUNT = 1_000_000;

    static Draft payment(SeededKey source, long nonce, SeededKey signer, SeededKey to, SplittableRandom random) {
        long amount = 1 + random.nextLong(MAX_AMOUNT);
        return new Draft(source, nonce, signer, () -> Payload.transfer(to.publicKey(), amount));
    }

    byte[] sign(long topoheight) {
        TransactionBuilder builder = new TransactionBuilder(
                        SyntheticHistory.CHAIN_ID, source.publicKey(), payload.get())
                .nonce(nonce)
                .reference(Bytes32.ZERO, topoheight - 1);
        return builder.assemble(signer.sign(builder.signingBytes()));
    }
}
