package dev.tosval.pipeline.internal.admission;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.primitive.Unsigned;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.pipeline.mempool.PooledTransaction;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A transaction in the pool, linked to its sender's previous one. The pool's lock guards the fields that change. */
final class Pooled implements PooledTransaction {
    private static final int KIB = 1024;

    final Evidence evidence;

    /** Whether the owner signed it to take control: an admin payload, or one that displaced a delegate's. */
    final boolean urgent;

    private final long admittedAtMillis = System.currentTimeMillis();
    private SignerRole signer = SignerRole.ACCOUNT;
    private long keyId;

    // Set by follow. The totals are of the sender's transactions up to this one.
    @Nullable
    Pooled previous;

    int position;
    int senderCount;
    int senderBytes;

    /** The lowest fee for each started KiB, since a dear transaction cannot be mined before a cheap one ahead of it. */
    long rate;

    Pooled(Evidence evidence, boolean urgent) {
        this.evidence = evidence;
        this.urgent = urgent;
    }

    /** Takes the place {@code index} in the pool, after the sender's {@code last}. */
    void follow(@Nullable Pooled last, int index) {
        long ownRate = Long.divideUnsigned(fee(), Math.ceilDiv(size(), KIB));
        previous = last;
        position = index;
        senderCount = last == null ? 1 : last.senderCount + 1;
        senderBytes = last == null ? size() : last.senderBytes + size();
        rate = last == null ? ownRate : Unsigned.min(ownRate, last.rate);
    }

    void accepted(TransactionResult result) {
        signer = Objects.requireNonNull(result.signer());
        keyId = result.keyId();
    }

    TransactionView tx() {
        return evidence.tx();
    }

    @Override
    public Bytes32 hash() {
        return tx().hash().copy();
    }

    @Override
    public Bytes32 source() {
        return tx().source().copy();
    }

    @Override
    public long nonce() {
        return tx().nonce();
    }

    @Override
    public long fee() {
        return tx().fee();
    }

    @Override
    public int size() {
        return tx().size();
    }

    @Override
    public SignerRole signer() {
        return signer;
    }

    @Override
    public long keyId() {
        return keyId;
    }

    @Override
    public long admittedAtMillis() {
        return admittedAtMillis;
    }

    @Override
    public byte[] bytes() {
        return tx().toArray();
    }
}
