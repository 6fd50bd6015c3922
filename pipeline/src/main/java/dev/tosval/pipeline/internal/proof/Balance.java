package dev.tosval.pipeline.internal.proof;

import dev.tosval.core.internal.proof.Ciphertext;
import org.jspecify.annotations.Nullable;

/**
 * A ciphertext in a forecast: one from the state, and a change to it. The apply thread only adds to the change, and leaves
 * the decoding that the sum needs to a verifier.
 */
final class Balance {
    static final Balance NONE = new Balance(Ciphertext.ZERO);

    private final Ciphertext start;
    private final Ciphertext change;

    /** Threads that race to set it arrive at equal values. */
    private volatile @Nullable Ciphertext value;

    Balance(Ciphertext start) {
        this(start, Ciphertext.ZERO);
        value = start;
    }

    private Balance(Ciphertext start, Ciphertext change) {
        this.start = start;
        this.change = change;
    }

    Balance plus(Ciphertext amount) {
        return new Balance(start, change.plus(amount));
    }

    Balance minus(Ciphertext amount) {
        return new Balance(start, change.minus(amount));
    }

    /** Nothing can be spent from a start that is not two points, so that stays as it is. */
    Ciphertext value() {
        Ciphertext sum = value;
        if (sum == null) {
            sum = start.isValid() ? start.plus(change) : start;
            value = sum;
        }
        return sum;
    }
}
