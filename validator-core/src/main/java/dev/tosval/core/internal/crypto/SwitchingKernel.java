package dev.tosval.core.internal.crypto;

import dev.tosval.core.bytes.Bytes32;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Serves with the scalar kernel until told to use lanes, and makes neither kernel before it is needed.
 *
 * <p>A large batch shows a backlog, which is cleared sooner by waiting for a running warm-up: scalar work would take the
 * processors and the compiler away from it, for a twentieth of the speed.
 */
final class SwitchingKernel implements SignatureKernel {
    private static final int BACKLOG = 256;

    private final BooleanSupplier useLanes;
    private final Supplier<SignatureKernel> newVectorKernel;
    private @Nullable SignatureKernel current;
    private boolean switched;
    private boolean mayWait;

    SwitchingKernel(BooleanSupplier useLanes, Supplier<SignatureKernel> newVectorKernel, boolean mayWait) {
        this.mayWait = mayWait;
        this.useLanes = useLanes;
        this.newVectorKernel = newVectorKernel;
    }

    @Override
    public void verify(SignatureBatch batch) {
        waitOnceIfBehind(batch);
        current().verify(batch);
    }

    @Override
    public int scan(SignatureBatch batch) {
        waitOnceIfBehind(batch);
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

    private void waitOnceIfBehind(SignatureBatch batch) {
        if (mayWait && !switched && batch.size() >= BACKLOG) {
            mayWait = !WarmUp.join();
        }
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
