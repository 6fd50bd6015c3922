package dev.tosval.core.internal.crypto.hash;

import java.util.List;

/** One small exercise for each method of this package that uses vectors, to get it compiled. */
public final class HashDrills {
    private HashDrills() {}

    /** Returns new drills, for one thread. */
    public static List<Runnable> create() {
        long[] state = new long[LaneKeccak.STATE_LENGTH];
        LaneBlake3 blake3 = new LaneBlake3();
        int[] calls = {0};
        // An uncompiled permutation takes half a millisecond, so most calls skip it.
        Runnable keccak = () -> LaneKeccak.permute(state, calls[0]++ % 32 == 0);
        return List.of(keccak, () -> blake3.mixFour(0, 1));
    }
}
