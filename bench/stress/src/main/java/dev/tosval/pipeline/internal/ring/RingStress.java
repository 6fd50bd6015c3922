package dev.tosval.pipeline.internal.ring;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.Objects;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.JJ_Result;

/** Each hand-over of a slot carries its content and wakes the stage that takes it. A lost wake-up is a timeout. */
public final class RingStress {
    private static final byte MARK = 7;

    private RingStress() {}

    private static Ring emptyRing() {
        return new Ring(new Crew(false, true, true, 0, 1, 2), 0);
    }

    private static Ring ringWithOneRun() {
        Ring ring = emptyRing();
        ring.publish(ring.claim());
        return ring;
    }

    /** From the input stage to a verifier. */
    @JCStressTest
    @Outcome(id = "7", expect = ACCEPTABLE, desc = "The slot arrives with what was written to it.")
    @Outcome(expect = FORBIDDEN, desc = "The slot arrives without.")
    @State
    public static class InputToVerifier {
        private final Ring ring = emptyRing();

        @Actor
        public void give() {
            long sequence = ring.claim();
            ring.run(sequence).lanes[0] = MARK;
            ring.publish(sequence);
        }

        @Actor
        public void take(I_Result result) {
            ring.verifyBell.await(ring::hasRunToVerify);
            result.r1 = ring.run(ring.takeToVerify()).lanes[0];
        }
    }

    /** From a verifier to the apply stage. */
    @JCStressTest
    @Outcome(id = "7", expect = ACCEPTABLE, desc = "The slot arrives with what was written to it.")
    @Outcome(expect = FORBIDDEN, desc = "The slot arrives without.")
    @State
    public static class VerifierToApply {
        private final Ring ring = ringWithOneRun();

        @Actor
        public void give() {
            ring.run(0).lanes[0] = MARK;
            ring.verified(0);
        }

        @Actor
        public void take(I_Result result) {
            ring.applyBell.await(() -> ring.nextToApply() != Ring.NONE);
            result.r1 = ring.run(0).lanes[0];
        }
    }

    /** From the apply stage back to a verifier, for sealing. */
    @JCStressTest
    @Outcome(id = "7", expect = ACCEPTABLE, desc = "The slot arrives with what was written to it.")
    @Outcome(expect = FORBIDDEN, desc = "The slot arrives without.")
    @State
    public static class ApplyToSeal {
        private final Ring ring = ringWithOneRun();

        @Actor
        public void give() {
            ring.run(0).lanes[0] = MARK;
            ring.applied(0, true);
        }

        @Actor
        public void take(I_Result result) {
            ring.verifyBell.await(ring::hasRunToSeal);
            result.r1 = Objects.requireNonNull(ring.takeToSeal()).lanes[0];
        }
    }

    /** From whoever sealed it to the hash stage. */
    @JCStressTest
    @Outcome(id = "7", expect = ACCEPTABLE, desc = "The slot arrives with what was written to it.")
    @Outcome(expect = FORBIDDEN, desc = "The slot arrives without.")
    @State
    public static class SealToHash {
        private final Ring ring = ringWithOneRun();

        @Actor
        public void give() {
            ring.run(0).lanes[0] = MARK;
            ring.sealed(0);
        }

        @Actor
        public void take(I_Result result) {
            ring.hashBell.await(() -> ring.nextToHash() != Ring.NONE);
            result.r1 = ring.run(0).lanes[0];
        }
    }

    /** From the hash stage to the commit stage. */
    @JCStressTest
    @Outcome(id = "7", expect = ACCEPTABLE, desc = "The slot arrives with what was written to it.")
    @Outcome(expect = FORBIDDEN, desc = "The slot arrives without.")
    @State
    public static class HashToCommit {
        private final Ring ring = ringWithOneRun();

        @Actor
        public void give() {
            ring.run(0).lanes[0] = MARK;
            ring.hashed(0);
        }

        @Actor
        public void take(I_Result result) {
            ring.commitBell.await(() -> ring.nextToCommit() != Ring.NONE);
            result.r1 = ring.run(0).lanes[0];
        }
    }

    /** From the commit stage to an input stage that waits for a free slot. */
    @JCStressTest
    @Outcome(id = "7", expect = ACCEPTABLE, desc = "The slot arrives with what was written to it.")
    @Outcome(expect = FORBIDDEN, desc = "The slot arrives without.")
    @State
    public static class CommitToInput {
        private final Ring ring = ringWithOneRun();

        @Actor
        public void give() {
            ring.run(0).lanes[0] = MARK;
            ring.committed(0);
        }

        @Actor
        public void take(I_Result result) {
            ring.publish(ring.claim());
            result.r1 = ring.run(ring.claim()).lanes[0];
        }
    }

    /** Two verifiers reach for one slot. */
    @JCStressTest
    @Outcome(
            id = {"0, -1", "-1, 0"},
            expect = ACCEPTABLE,
            desc = "One of them gets it.")
    @Outcome(expect = FORBIDDEN, desc = "Both or neither.")
    @State
    public static class TwoVerifiers {
        private final Ring ring = ringWithOneRun();

        @Actor
        public void first(JJ_Result result) {
            result.r1 = ring.takeToVerify();
        }

        @Actor
        public void second(JJ_Result result) {
            result.r2 = ring.takeToVerify();
        }
    }
}
