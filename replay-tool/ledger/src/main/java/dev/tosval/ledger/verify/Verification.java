package dev.tosval.ledger.verify;

import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.history.internal.records.follow.Ending;
import dev.tosval.history.internal.records.follow.FollowedState;
import dev.tosval.history.internal.records.follow.Following;
import dev.tosval.ledger.chain.BlockStream;
import dev.tosval.ledger.chain.NodeLedger;
import dev.tosval.ledger.chain.StoredBlock;
import dev.tosval.ledger.verify.Notes.Origin;
import dev.tosval.ledger.verify.Notes.Position;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.ValidatorBuilder;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;

/** One run over a ledger. One thread uses it, but any may call {@link #stop} and ask for its progress. */
public final class Verification {
    private final NodeLedger ledger;
    private final StateStore store;
    private final Options options;
    private final Origin origin;
    private final Findings findings;
    private final Comparer comparer;
    private final long stable;
    private final long first;
    private volatile boolean interrupted;

    /**
     * What to do.
     *
     * @param to the last topoheight to verify
     * @param keepGoing whether to take the ledger's values after a difference, and go on
     * @param onlooker sees each block that is passed, with the ending of each transaction, on the apply thread
     */
    public record Options(long to, boolean keepGoing, BiConsumer<StoredBlock, List<Ending>> onlooker) {
        public Options(long to, boolean keepGoing) {
            this(to, keepGoing, (_, _) -> {});
        }
    }

    /** Loads the starting state into an empty store, or prepares to go on where an earlier run on this store ended. */
    public Verification(NodeLedger ledger, LedgerStore store, Options options, Consumer<String> notes) {
        this.ledger = ledger;
        this.store = store.store();
        this.options = options;
        stable = ledger.stable();
        origin = store.prepare(ledger, notes);
        Notes kept = new Notes(FollowedState.of(this.store));
        findings = new Findings(kept);
        long tip = new StoredState(this.store).globals().topoheight();
        first = tip + 1;
        long marks = kept.position().map(Position::marks).orElse(0L);
        Position position = new Position(Bytes32.ZERO, ledger.hashAt(ledger.top()), stable, marks);
        comparer = new Comparer(
                ledger, new BlockComparison.Setting(ledger.network(), origin, findings), options, position, tip);
    }

    /**
     * Verifies the blocks. Those before a fault in the ledger stay in the store.
     *
     * @param builders starts a builder for a store, with the settings that change no verdict
     * @param opener opens the finished builder
     */
    public Report run(Function<StateStore, ValidatorBuilder> builders, Function<ValidatorBuilder, Validator> opener) {
        long startNanos = System.nanoTime();
        boolean stopped = first == 1 && !FirstBlock.agrees(ledger, findings) && !options.keepGoing();
        if (!stopped && blocksToDo() > 0) {
            ValidatorBuilder builder =
                    builders.apply(store).rules(RuleBook.NODE).blockLog(false).listener(comparer);
            try (Validator validator = opener.apply(Following.attach(comparer, builder))) {
                feed(validator);
            }
            stopped = comparer.isStopped();
        }
        StoredState state = new StoredState(store);
        long reached = state.globals().topoheight();
        boolean comparesTop = reached == ledger.top() && !stopped && !interrupted;
        if (comparesTop) {
            new TopComparison(ledger, state, findings).run(comparer.marks());
        }
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        return new Report(
                ledger.network(),
                new Report.Span(origin.start(), reached, stable, ledger.top()),
                new Report.Run(
                        reached + 1 - first,
                        comparer.endings(),
                        seconds,
                        stopped,
                        comparesTop,
                        interrupted && !comparesTop),
                findings,
                Supply.of(state, ledger.emissionAt(reached), findings.totals()),
                origin.hasCiphertexts());
    }

    /** Makes {@link #run} return soon, at a block boundary. */
    public void stop() {
        interrupted = true;
    }

    public long topoheight() {
        return comparer.topoheight;
    }

    public long transactions() {
        return comparer.transactions.get();
    }

    public long blocksDone() {
        return comparer.topoheight + 1 - first;
    }

    public long blocksToDo() {
        return Math.max(0, Math.min(options.to(), ledger.top()) + 1 - first);
    }

    private void feed(Validator validator) {
        Block block = new Block(0);
        try (BlockStream blocks = new BlockStream(ledger, first, first + blocksToDo() - 1, validator.threads())) {
            while (!interrupted && !validator.isHalted()) {
                Optional<StoredBlock> next = blocks.next();
                if (next.isEmpty()) {
                    break;
                }
                comparer.expect(next.get());
                validator.publish(next.get().fill(block, _ -> true));
            }
        } catch (InputException e) {
            validator.flush();
            if (!validator.isHalted()) { // otherwise the run ended at an earlier block than the fault
                throw e;
            }
        }
        validator.flush();
        comparer.throwAnyFault();
    }
}
