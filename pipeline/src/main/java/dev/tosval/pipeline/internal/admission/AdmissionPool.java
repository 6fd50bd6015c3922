package dev.tosval.pipeline.internal.admission;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.internal.proof.Proofs;
import dev.tosval.core.internal.rules.Outcome;
import dev.tosval.core.internal.rules.RuleSet;
import dev.tosval.core.internal.rules.Signatures;
import dev.tosval.core.internal.rules.Supervisor;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.state.StateView;
import dev.tosval.core.store.RecordSource;
import dev.tosval.pipeline.internal.admission.Request.Need;
import dev.tosval.pipeline.internal.admission.Request.Search;
import dev.tosval.pipeline.internal.shared.SharedStore;
import dev.tosval.pipeline.internal.signer.Signing;
import dev.tosval.pipeline.mempool.Mempool;
import dev.tosval.pipeline.mempool.MempoolListener;
import dev.tosval.pipeline.mempool.PooledTransaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Takes requests through admission, a batch at a time:
 *
 * <pre>
 * decode and hash -> checks that need no signature -> guess the signers -> all checks, and into the pool
 *                    (locked)                                              (locked)
 * </pre>
 *
 * What is slow and rare, a privacy proof or a search of all of an account's keys, is left to the request's own caller afterwards. It
 * holds no lock that a block or another sender waits for.
 */
public final class AdmissionPool implements Mempool {
    /** Callers' signatures that fill the lanes of the narrower kernel. */
    private static final int WORTH_A_BATCH = 4;

    /** Enough to share the kernel's inversion, and few enough that nobody waits long for the lock. */
    private static final int LARGEST_BATCH = 256;

    /** A transaction, what was verified of it, and the state that it would meet. Valid only during the call. */
    public record Inspection(RecordSource state, TransactionView tx, Signatures signatures, Proofs proofs) {}

    /** Stands before a search of all of an account's keys, so that a caller with few threads can throw and not wait. */
    @FunctionalInterface
    public interface ScanGate {
        ScanGate OPEN = (_, scan) -> scan.run();

        void pass(Bytes32 account, Runnable scan);
    }

    private final Tip tip;
    private final Verifiers guessers;
    private final Verifiers slowVerifiers;
    private final Batcher<Request> batcher;
    private final Ration slowJobs;
    private final Ration turns = new Ration(1);

    // Used only at the tip.
    private final PendingBlock block;
    private final Contents contents;
    private final Admission admission;

    /** Held for reading by every call, so that the kernel's memory outlives them. */
    private final StampedLock openLock = new StampedLock();

    private volatile boolean closed;

    /** Up to {@code verifiers} callers verify at once. */
    public AdmissionPool(
            SharedStore store,
            Signing signing,
            List<RuleSet> ruleSets,
            HostHandler handler,
            @Nullable Supervisor supervisor,
            int capacity,
            int verifiers,
            AppliedBlocks applied) {
        Supplier<Verifier> newVerifier = () -> new Verifier(signing, ruleSets);
        guessers = new Verifiers(verifiers, newVerifier);
        slowVerifiers = new Verifiers(verifiers, newVerifier);
        batcher = new Batcher<>(WORTH_A_BATCH, verifiers, this::admitTogether);
        slowJobs = new Ration(verifiers);
        block = store.read(() -> new PendingBlock(store.store(), signing.newKnownSignatures(), handler, supervisor));
        contents = new Contents(block, signing, capacity);
        admission = new Admission(block, contents, signing.rings());
        tip = new Tip(store, applied, contents, new Reverifier(store, signing, ruleSets));
    }

    @Override
    public TransactionResult admit(byte[] transaction) {
        return admit(transaction, OptionalLong.empty(), ScanGate.OPEN);
    }

    @Override
    public TransactionResult admit(byte[] transaction, long keyId) {
        return admit(transaction, OptionalLong.of(keyId), ScanGate.OPEN);
    }

    @Override
    public TransactionResult admit(DirectBuffer buffer, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, buffer.capacity());
        byte[] kept = new byte[length];
        buffer.getBytes(offset, kept);
        return whileOpen(() -> answer(new Request(kept, OptionalLong.empty(), false), ScanGate.OPEN));
    }

    public Outcome admit(byte[] transaction, OptionalLong keyId, ScanGate gate) {
        return whileOpen(() -> answer(new Request(transaction.clone(), keyId, false), gate));
    }

    @Override
    public List<TransactionResult> admitAll(List<byte[]> transactions) {
        List<Request> requests = transactions.stream()
                .map(transaction -> new Request(transaction.clone(), OptionalLong.empty(), false))
                .toList();
        return whileOpen(() -> {
            for (int from = 0; from < requests.size(); from += LARGEST_BATCH) {
                admitInOrder(requests.subList(from, Math.min(from + LARGEST_BATCH, requests.size())));
            }
            return requests.stream()
                    .<TransactionResult>map(request -> request.outcome)
                    .toList();
        });
    }

    @Override
    public TransactionResult dryRun(byte[] transaction) {
        return whileOpen(() -> answer(new Request(transaction.clone(), OptionalLong.empty(), true), ScanGate.OPEN));
    }

    /** Finds the signer and checks the proofs as admission does, within the same limits. Then the inspector may judge. */
    public <T> T inspect(byte[] transaction, OptionalLong keyId, ScanGate gate, Function<Inspection, T> inspector) {
        Request request = new Request(transaction.clone(), keyId, true);
        Evidence evidence = request.evidence;
        Function<RecordSource, T> onState =
                state -> inspector.apply(new Inspection(state, evidence.tx(), block.signaturesOf(evidence), evidence));
        return whileOpen(() -> {
            answer(request, gate);
            return tip.get(() -> admission.atPlaceOf(request, () -> block.read(onState)));
        });
    }

    private Outcome answer(Request request, ScanGate gate) {
        batcher.submit(request);
        finishAlone(request, gate);
        return request.outcome;
    }

    /** Answers the requests of several callers, but for those that need more than a guess. */
    private void admitTogether(List<Request> batch) {
        try {
            guess(batch);
            tip.run(() -> batch.forEach(admission::decide));
        } catch (RuntimeException e) {
            if (batch.size() == 1) {
                throw e;
            }
            // The unanswered start again one by one, so that the failure reaches the caller who caused it.
            batch.stream().filter(request -> request.need != Need.NOTHING).forEach(Request::startAgain);
        }
    }

    private void admitInOrder(List<Request> batch) {
        guess(batch);
        scanInParallel(batch);
        int next = 0;
        while (next < batch.size()) {
            int first = next;
            next = tip.get(() -> decideWhileAnswered(batch, first));
            if (next < batch.size()) {
                finishAlone(batch.get(next++), ScanGate.OPEN);
            }
        }
    }

    private int decideWhileAnswered(List<Request> batch, int first) {
        for (int i = first; i < batch.size(); i++) {
            admission.decide(batch.get(i));
            if (batch.get(i).need != Need.NOTHING) {
                return i;
            }
        }
        return batch.size();
    }

    private void guess(List<Request> batch) {
        guessers.use(verifier -> {
            verifier.decode(batch);
            tip.run(() -> admission.screen(batch));
            verifier.guess(batch);
        });
    }

    /** A scan that throws is left undone, and so throws again on the caller's thread when its turn comes. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void scanInParallel(List<Request> batch) {
        List<Request> unguessed = new ArrayList<>(batch);
        unguessed.removeIf(request -> request.search != Search.KEYS_LEFT);
        if (unguessed.size() > 1) {
            try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
                unguessed.forEach(request -> threads.submit(() -> scan(request)));
            }
        }
    }

    private void finishAlone(Request request, ScanGate gate) {
        while (request.need != Need.NOTHING) {
            if (request.need == Need.TURN) {
                decideInTurn(request);
                continue;
            }
            switch (request.need) {
                case GUESS -> guessers.use(verifier -> verifier.guess(List.of(request)));
                case SCAN -> gate.pass(request.tx().source(), () -> scan(request));
                case PROOFS -> prove(request);
                default -> guess(List.of(request));
            }
            tip.run(() -> admission.decide(request));
        }
    }

    private void scan(Request request) {
        slowJobs.run(request.tx().source(), () -> slowVerifiers.with(verifier -> verifier.scan(request)));
    }

    private void prove(Request request) {
        slowJobs.run(request.tx().source(), () -> slowVerifiers.with(verifier -> verifier.prove(request.evidence)));
    }

    /** A replacement costs its sender one unit, so all of them count as waste: the lock stays free half of the time. */
    private void decideInTurn(Request request) {
        turns.run(request.tx().source(), () -> {
            request.hasTurn = true;
            tip.run(() -> admission.decide(request));
            return false;
        });
    }

    @Override
    public boolean contains(Bytes32 hash) {
        return find(hash).isPresent();
    }

    @Override
    public Optional<PooledTransaction> find(Bytes32 hash) {
        return look(() -> Optional.ofNullable(contents.find(hash)));
    }

    @Override
    public List<PooledTransaction> sentBy(Bytes32 source) {
        return look(() -> List.copyOf(contents.lineup().sentBy(source)));
    }

    @Override
    public List<PooledTransaction> list(int offset, int limit) {
        if (offset < 0 || limit < 0) {
            throw new IllegalArgumentException("cannot list " + limit + " transactions from " + offset);
        }
        return look(() -> {
            List<Pooled> all = contents.lineup().all();
            int from = Math.min(offset, all.size());
            return List.copyOf(all.subList(from, from + Math.min(limit, all.size() - from)));
        });
    }

    @Override
    public int size() {
        return look(() -> contents.lineup().size());
    }

    @Override
    public Block candidates() {
        return look(contents::candidates);
    }

    @Override
    public <T> T read(Function<StateView, T> reader) {
        return look(() -> block.read(state -> reader.apply(new LedgerView(state))));
    }

    @Override
    public void addListener(MempoolListener listener) {
        change(() -> contents.addListener(listener));
    }

    /** Evicts everything, also what a rollback was about to put back. */
    public void clear() {
        tip.forgetUndone();
        change(() -> contents.evict(contents.lineup().all()));
    }

    /** Waits for the calls under way, and refuses any more. */
    public void close() {
        closed = true;
        openLock.unlockWrite(openLock.writeLock());
    }

    private <T> T look(Supplier<T> action) {
        return whileOpen(() -> tip.get(action));
    }

    private void change(Runnable action) {
        look(() -> {
            action.run();
            return this;
        });
    }

    private <T> T whileOpen(Supplier<T> action) {
        long stamp = openLock.readLock();
        try {
            if (closed) {
                throw new IllegalStateException("the validator is closed");
            }
            return action.get();
        } finally {
            openLock.unlockRead(stamp);
        }
    }
}
