package dev.tosval.ledger.verify;

import dev.tosval.core.block.BlockResult;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.records.follow.BlockFollower;
import dev.tosval.history.internal.records.follow.Ending;
import dev.tosval.history.internal.records.follow.FollowedState;
import dev.tosval.history.internal.records.follow.TransactionFollower;
import dev.tosval.history.internal.records.transaction.Transaction;
import dev.tosval.ledger.chain.NodeLedger;
import dev.tosval.ledger.chain.StoredBlock;
import dev.tosval.ledger.database.Column;
import dev.tosval.ledger.verify.Totals.Of;
import dev.tosval.pipeline.event.BlockListener;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Follows the validator from block to block, and decides after each whether to go on. The apply thread owns it until the
 * validator has closed, but for {@link #expect} and the two fields that show progress.
 */
final class Comparer implements BlockFollower, BlockListener {
    private final NodeLedger ledger;
    private final BlockComparison.Setting setting;
    private final Findings findings;
    private final Verification.Options options;
    private final Queue<StoredBlock> expected = new ConcurrentLinkedQueue<>();
    private final Map<Ending, Long> endings = new EnumMap<>(Ending.class);
    private Notes.Position position;
    private @Nullable BlockComparison comparison;
    private @Nullable InputException fault;
    private long emitted;
    private boolean stopped;

    volatile long topoheight;
    final AtomicLong transactions = new AtomicLong();

    Comparer(
            NodeLedger ledger,
            BlockComparison.Setting setting,
            Verification.Options options,
            Notes.Position position,
            long tip) {
        this.ledger = ledger;
        this.setting = setting;
        this.options = options;
        this.position = position;
        findings = setting.findings();
        topoheight = tip;
        emitted = ledger.emissionAt(tip).emitted();
    }

    /** Takes the ledger's side of a block, before the validator gets the block. */
    void expect(StoredBlock block) {
        expected.add(block);
    }

    Map<Ending, Long> endings() {
        return endings;
    }

    long marks() {
        return position.marks();
    }

    boolean isStopped() {
        return stopped;
    }

    void throwAnyFault() {
        if (fault != null) {
            throw fault;
        }
    }

    @Override
    public TransactionFollower beforeBlock(FollowedState state) {
        comparison = new BlockComparison(expected.remove(), setting, emitted);
        comparison.prepare(state);
        return comparison;
    }

    @Override
    public void afterBlock(FollowedState state, BlockResult result) {
        BlockComparison done = Objects.requireNonNull(comparison);
        StoredBlock block = done.block;
        int undecodable = List.of(done.endings).indexOf(Ending.UNDECODABLE);
        if (undecodable >= 0) {
            String why = Transaction.decode(block.transactions().get(undecodable), Set.of())
                    .fault();
            fault = ledger.database()
                    .fault(
                            Column.TRANSACTIONS,
                            block.hashOf(undecodable).toArray(),
                            "the value does not decode: " + why);
            stopped = true;
            return;
        }
        done.compare(state, result);
        done.differences.forEach(findings::add);
        stopped = !done.differences.isEmpty() && !options.keepGoing();
        if (!stopped) {
            pass(done, new Notes(state));
        }
    }

    @Override
    public boolean approve(BlockResult result) {
        return !stopped;
    }

    @Override
    public void onBlock(BlockResult result) {
        topoheight = result.topoheight();
    }

    private void pass(BlockComparison done, Notes notes) {
        StoredBlock block = done.block;
        long marks = position.marks();
        for (int index = 0; index < block.size(); index++) {
            marks += block.isMarkedExecuted(index) ? 1 : 0;
            endings.merge(done.endings[index], 1L, Long::sum);
        }
        findings.add(done.losses, done.totals);
        watchShieldedSupply(block.topoheight());
        position = new Notes.Position(block.hash(), position.top(), position.stable(), marks);
        emitted = block.emission().emitted();
        findings.save(notes);
        notes.put(position);
        options.onlooker().accept(block, List.of(done.endings));
        transactions.addAndGet(block.size());
    }

    private void watchShieldedSupply(long at) {
        Totals totals = findings.totals();
        if (!setting.origin().hasCiphertexts()
                && totals.count(Of.OVERDRAWN_AT) == 0
                && totals.sum(Of.UNSHIELDED_TOS).compareTo(totals.sum(Of.SHIELDED_TOS)) > 0) {
            totals.add(Of.OVERDRAWN_AT, at);
        }
    }
}
