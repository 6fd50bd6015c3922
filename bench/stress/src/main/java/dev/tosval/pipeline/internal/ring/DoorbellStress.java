package dev.tosval.pipeline.internal.ring;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import com.lmax.disruptor.Sequence;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** A wake-up is never lost, even if the work was published with a mere release store. A lost one is a timeout. */
@JCStressTest
@Outcome(id = "7", expect = ACCEPTABLE, desc = "Woken, and sees the work.")
@Outcome(expect = FORBIDDEN, desc = "Woken, but the work is not there.")
@State
public class DoorbellStress {
    private final Doorbell bell = new Doorbell(0);
    private final Sequence published = new Sequence();
    private int work;

    @Actor
    public void ring() {
        work = 7;
        published.set(0);
        bell.ring();
    }

    @Actor
    public void await(I_Result result) {
        bell.await(() -> published.get() == 0);
        result.r1 = work;
    }
}
