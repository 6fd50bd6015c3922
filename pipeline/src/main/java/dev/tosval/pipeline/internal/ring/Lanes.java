package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.block.BlockMode;
import dev.tosval.core.internal.engine.BlockExecutor;
import dev.tosval.core.internal.overlay.Lane;
import dev.tosval.core.internal.overlay.Overlay;
import dev.tosval.core.internal.overlay.Team;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.seal.JudgedBlock;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.pipeline.internal.signer.Signed;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/**
 * Judges a stretch of one block on several threads, while the apply thread waits. Transfers and agent payloads touch only
 * their source's rows and their fee payer's, since credits wait in the inbox until the block ends. So those of different
 * payers go to different lanes, each of which runs the usual rules on its own in order.
 *
 * <p>Nothing rests on that sorting being right. If two {@linkplain Lane lanes} meet in a row, if a credit might overflow,
 * or if a rejection makes the block invalid, the whole turn is taken back and the apply thread judges the stretch itself.
 */
final class Lanes implements Team {
    /** Marks a transaction that only the apply thread may judge. */
    static final byte IN_ORDER = -1;

    /** Fewer transactions, or fewer reads from the store, do not repay waking the lanes. */
    private static final int MIN_WORK = 96;

    private final Counters counters;
    private final BlockExecutor executor;
    private final Overlay overlay;
    private final boolean mayJudge;
    private final LaneStage[] stages;
    private final Doorbell[] bells;
    private final Doorbell doneBell;
    private final AtomicInteger busy = new AtomicInteger();
    private final BooleanSupplier turnIsOver;

    private final IntConsumer stageWork;
    private IntConsumer job;

    /** Raised by the apply thread once it has set the job. */
    private volatile long turn;

    private volatile boolean stopped;

    /** The overlay's count of reads when the last run began, with those added that were made while lanes judged. */
    private long fetchesAccountedFor;

    Lanes(Shared shared, BlockExecutor executor, StoreReader store) {
        this.executor = executor;
        doneBell = new Doorbell(shared.settings.spinNanos());
        counters = shared.counters;
        overlay = executor.ledger().overlay();
        mayJudge = shared.settings.lanesJudge() && shared.settings.crew().lanes() > 0;
        stages = new LaneStage[shared.settings.crew().lanes()];
        bells = new Doorbell[stages.length];
        for (int i = 0; i < stages.length; i++) {
            stages[i] = new LaneStage(shared, overlay, i, store);
            bells[i] = new Doorbell(shared.settings.spinNanos());
        }
        stageWork = lane -> stages[lane].work();
        job = stageWork;
        turnIsOver = () -> busy.get() == 0 || stopped;
    }

    /** Chooses each transaction's lane. Called by the run's verifier. */
    static void assign(Run run, int laneCount) {
        for (int i = 0; laneCount > 0 && i < run.transactionCount(); i++) {
            Signed signed = run.transaction(i);
            run.lanes[i] = staysWithItsPayer(signed.tx())
                    ? (byte) Math.floorMod(signed.likelyPayer().hashCode(), laneCount)
                    : IN_ORDER;
        }
    }

    private static boolean staysWithItsPayer(TransactionView tx) {
        return !tx.isDecoded()
                || tx.type() == TransactionTypes.TRANSFERS
                || tx.type() == TransactionTypes.AGENT_ACCOUNT;
    }

    /** Returns where the stretch ends whose transactions all have a lane, or all have none. */
    int stretchEnd(Run run, int from, int limit) {
        if (!mayJudge) {
            return limit;
        }
        boolean inOrder = run.lanes[from] == IN_ORDER;
        int end = from + 1;
        while (end < limit && (run.lanes[end] == IN_ORDER) == inOrder) {
            end++;
        }
        return end;
    }

    /** Adds a stretch to the block in progress and returns true, or changes nothing and returns false. */
    boolean judge(Run run, int from, int to, JudgedBlock block, BlockMode mode) {
        // In a block being built, each transaction takes room from the next.
        if (!mayJudge || to - from < MIN_WORK || run.lanes[from] == IN_ORDER || block.purpose() == Purpose.BUILD) {
            return false;
        }
        overlay.beginTransaction(); // lets a full cache empty itself, which it cannot during the turn
        long fetchesBefore = overlay.fetches();
        block.outcome().reserve(to - from);
        for (LaneStage stage : stages) {
            stage.prepareToJudge(turn + 1, run, from, to, block, mode);
        }
        run(stageWork);
        boolean kept = mayKeepTurn();
        int accepted = 0;
        long fees = 0;
        for (LaneStage stage : stages) {
            stage.close(kept);
            accepted += stage.accepted();
            fees += stage.fees();
        }
        if (kept) {
            for (LaneStage stage : stages) {
                stage.ledger().addCredits();
            }
            executor.addJudged(to - from, accepted, fees);
            counters.judgedInLanes.add(to - from);
        }
        fetchesAccountedFor += overlay.fetches() - fetchesBefore;
        return kept;
    }

    private boolean mayKeepTurn() {
        for (LaneStage stage : stages) {
            if (!stage.isDone() || !stage.ledger().isFarFromOverflow(stage.fees())) {
                return false;
            }
        }
        return true;
    }

    /** Has the lanes read a run's accounts from the store, if the apply thread would otherwise read many itself. */
    void loadRowsIfCold(Run run) {
        long lately = overlay.fetches() - fetchesAccountedFor;
        fetchesAccountedFor = overlay.fetches();
        if (stages.length == 0 || lately < MIN_WORK) {
            return;
        }
        if (mayJudge && run.spanCount() * MIN_WORK <= run.transactionCount() && hasOnlyLanes(run)) {
            return; // they will read as they judge
        }
        for (int i = 0; i < stages.length; i++) {
            int count = run.transactionCount();
            stages[i].prepareToLoad(turn + 1, run, count * i / stages.length, count * (i + 1) / stages.length);
        }
        run(stageWork);
        for (LaneStage stage : stages) {
            stage.close(true);
        }
    }

    private boolean hasOnlyLanes(Run run) {
        return run.lanes[0] != IN_ORDER && stretchEnd(run, 0, run.transactionCount()) == run.transactionCount();
    }

    @Override
    public int size() {
        return stages.length;
    }

    @Override
    @SuppressWarnings("NonAtomicVolatileUpdate") // only this thread writes it
    public void run(IntConsumer nextJob) {
        job = nextJob;
        busy.set(stages.length);
        turn++;
        bells[0].ring();
        doneBell.await(turnIsOver);
        if (busy.get() > 0) {
            throw new Abandoned();
        }
    }

    /** A thread of the pipeline died during a turn, so the overlay is in nobody's hands. */
    static final class Abandoned extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** The loop of one lane's thread. Each wakes two more, so that the apply thread pays for one wake-up and not all. */
    void serveUntilStopped(int lane) {
        long[] served = {0};
        BooleanSupplier ready = () -> stopped || turn > served[0];
        for (bells[lane].await(ready); !stopped; bells[lane].await(ready)) {
            served[0]++;
            for (int next = 2 * lane + 1; next <= 2 * lane + 2 && next < stages.length; next++) {
                bells[next].ring();
            }
            job.accept(lane);
            if (busy.decrementAndGet() == 0) {
                doneBell.ring();
            }
        }
    }

    void stop() {
        stopped = true;
        doneBell.ring();
        for (Doorbell bell : bells) {
            bell.ring();
        }
    }
}
