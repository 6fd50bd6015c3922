package dev.tosval.core.internal.overlay;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tosval.core.bytes.Bytes32;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/** Two lanes want one row in the same turn. */
@JCStressTest
@Outcome(
        id = {"true, false", "false, true"},
        expect = ACCEPTABLE,
        desc = "One gets it, and the other a conflict.")
@Outcome(expect = FORBIDDEN, desc = "Both or neither.")
@State
public class LaneStress {
    private static final Table TABLE = new Table(2, Bytes32.LENGTH);

    private final Overlay main = Overlay.forLanes((_, _) -> false);
    private final Lane first = new Lane(main, 0);
    private final Lane second = new Lane(main, 1);

    public LaneStress() {
        first.open(1);
        second.open(1);
    }

    @Actor
    public void first(ZZ_Result result) {
        result.r1 = claims(first);
    }

    @Actor
    public void second(ZZ_Result result) {
        result.r2 = claims(second);
    }

    private static boolean claims(Lane lane) {
        try {
            lane.row(TABLE, Bytes32.ZERO, Bytes32.ZERO);
            return true;
        } catch (Lane.Conflict _) {
            return false;
        }
    }
}
