package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.LaneField.PLUS;

import java.lang.foreign.Arena;
import java.util.List;

/**
 * One small exercise for each method of this package that uses vectors. Repeating these gets them compiled far sooner
 * than verifying does, where the rare ones would wait behind thousands of slow multiplications.
 */
public final class LaneDrills {
    private LaneDrills() {}

    /** Returns new drills, for one thread. */
    public static List<Runnable> create() {
        double[] a = LaneField.newElement();
        double[] out = LaneField.newElement();
        long[] words = new long[LaneValues.WORDS * Lanes.COUNT];
        SignedDigits digits = new SignedDigits(Comb.SMALL.teeth(), Comb.SMALL.spacing());
        StagedPoints staged = new StagedPoints();
        long table =
                Arena.global().allocate((long) LaneValues.WORDS * Long.BYTES).address();
        return List.of(
                () -> LaneField.mul(out, a, a),
                () -> LaneField.square(out, a),
                () -> Unpacker.unpack(out, words, 0),
                () -> LaneField.add(out, a, PLUS, a),
                () -> LaneField.butterfly(out, out, a, PLUS, a),
                () -> staged.copy(table, 0, 0),
                digits::windows,
                () -> digits.gather(0));
    }
}
