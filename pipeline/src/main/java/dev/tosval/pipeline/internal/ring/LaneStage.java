package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.block.BlockMode;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.engine.RuleBooks;
import dev.tosval.core.internal.overlay.Lane;
import dev.tosval.core.internal.overlay.Overlay;
import dev.tosval.core.internal.primitive.Unsigned;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.rules.Rules;
import dev.tosval.core.internal.seal.JudgedBlock;
import dev.tosval.pipeline.internal.signer.KeyRings;
import dev.tosval.pipeline.internal.signer.KnownSignatures;
import dev.tosval.pipeline.internal.signer.ReadAhead;
import dev.tosval.pipeline.internal.signer.Signed;
import org.jspecify.annotations.Nullable;

/** One of the {@link Lanes}. Its own thread calls {@link #work}, and between two turns the apply thread all the rest. */
final class LaneStage {
    private final int number;
    private final Counters counters;
    private final KeyRings rings;
    private final Lane lane;
    private final LaneLedger ledger;
    private final Rules rules;
    private final KnownSignatures signatures;
    private final ReadAhead readAhead;
    private final int[] batch = new int[ReadAhead.TRANSACTIONS];

    // The job. Without a block, it is to load rows.
    private Run run;
    private int from;
    private int to;
    private @Nullable JudgedBlock block;
    private boolean mayReject;

    // What came of it.
    private boolean done;
    private int accepted;
    private long fees;

    LaneStage(Shared shared, Overlay overlay, int number, StoreReader store) {
        this.number = number;
        counters = shared.counters;
        rings = shared.signing.rings();
        lane = new Lane(overlay, number);
        ledger = new LaneLedger(lane);
        rules = RuleBooks.rulesOf(ledger, HostHandler.NONE, null);
        signatures = shared.signing.newKnownSignatures();
        readAhead = new ReadAhead(lane, store::prefetch);
        run = shared.ring.run(0);
    }

    void prepareToJudge(long turn, Run newRun, int first, int end, JudgedBlock into, BlockMode mode) {
        rules.beginBlock(into.outcome().topoheight(), into.purpose()); // reads rows that all lanes share
        prepareToLoad(turn, newRun, first, end);
        block = into;
        mayReject = mode == BlockMode.FILTER;
    }

    void prepareToLoad(long turn, Run newRun, int first, int end) {
        run = newRun;
        from = first;
        to = end;
        block = null;
        lane.open(turn);
    }

    void work() {
        accepted = 0;
        fees = 0;
        try {
            done = true;
            for (int next = from; next < to && done; ) {
                next = doBatch(next);
            }
        } catch (RuntimeException e) {
            done = false; // a conflict, or a failure that the apply thread will meet again in its proper place
        }
    }

    /** Takes this lane's next few transactions, and returns where it stopped. */
    private int doBatch(int start) {
        int count = 0;
        int end = start;
        for (; end < to && count < batch.length; end++) {
            batch[count] = end;
            count += block == null || run.lanes[end] == number ? 1 : 0;
        }
        for (int i = 0; i < count; i++) {
            readAhead.expect(run.transaction(batch[i]));
        }
        readAhead.warmUpTo(end);
        for (int i = 0; i < count && done; i++) {
            if (block == null) {
                readAhead.load(run.transaction(batch[i]), lane);
            } else {
                done = judge(batch[i], block) || mayReject;
            }
        }
        return end;
    }

    private boolean judge(int index, JudgedBlock into) {
        Signed signed = run.transaction(index);
        boolean passed =
                rules.judge(signed.tx(), signatures.of(signed), into.outcome().reserved(index - from));
        if (passed) {
            accepted++;
            fees = Unsigned.saturatedSum(fees, signed.tx().fee());
        }
        if (signatures.fellBack()) {
            counters.fallbacks.increment();
        }
        if (into.purpose() == Purpose.APPLY) {
            rings.follow(signed.tx(), passed, signatures.fellBack(), ledger);
        }
        return passed;
    }

    boolean isDone() {
        return done;
    }

    int accepted() {
        return accepted;
    }

    long fees() {
        return fees;
    }

    LaneLedger ledger() {
        return ledger;
    }

    void close(boolean keep) {
        if (keep) {
            lane.keep();
        } else {
            lane.drop();
        }
    }
}
