package dev.tosval.core.internal.crypto;

import dev.tosval.core.bytes.Bytes32;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Serves with the scalar kernel until told to use lanes, and makes neither kernel before it is needed. */
final class SwitchingKernel implements SignatureKernel {
    private final BooleanSupplier useLanes;
    private final Supplier<SignatureKernel> newVectorKernel;
    private @Nullable SignatureKernel current;
    private boolean switched;

    SwitchingKernel(BooleanSupplier useLanes, Supplier<SignatureKernel> newVectorKernel) {
        this.useLanes = useLanes;
        this.newVectorKernel = newVectorKernel;
    }

    @Override
    public void verify(SignatureBatch batch) {
        current().verify(batch);
    }

    @Override
    public int scan(SignatureBatch batch) {
        return current().scan(batch);
    }

    @Override
    public boolean isPoint(Bytes32 key) {
        return current().isPoint(key);
    }

    @Override
    public KeyCheck verify(Bytes32 key, byte[] message, int offset, int length, byte[] signature, int signatureOffset) {
        return current().verify(key, message, offset, length, signature, signatureOffset);
    }

    private SignatureKernel current() {
        if (!switched && useLanes.getAsBoolean()) {
            current = newVectorKernel.get();
            switched = true;
        }
        if (current == null) {
            current = new ScalarKernel();
        }
        return current;
    }
}
