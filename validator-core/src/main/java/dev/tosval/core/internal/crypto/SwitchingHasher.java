package dev.tosval.core.internal.crypto;

import dev.tosval.core.bytes.MutableBytes32;
import java.util.function.BooleanSupplier;

/** Serves with the scalar hasher until told to use lanes. That one keeps nothing waiting, so any moment will do. */
final class SwitchingHasher implements BatchHasher {
    private final BooleanSupplier useLanes;
    private BatchHasher current = new Blake3();

    SwitchingHasher(BooleanSupplier useLanes) {
        this.useLanes = useLanes;
    }

    @Override
    public void add(byte[] bytes, int offset, int length, MutableBytes32 out) {
        if (current instanceof Blake3 && useLanes.getAsBoolean()) {
            current = new VectorHasher();
        }
        current.add(bytes, offset, length, out);
    }

    @Override
    public void flush() {
        current.flush();
    }
}
