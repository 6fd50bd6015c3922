package dev.tosval.pipeline.internal.admission;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.crypto.BatchHasher;
import dev.tosval.core.internal.crypto.Blake3;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.internal.rules.Outcome;
import dev.tosval.core.internal.rules.RuleSet;
import dev.tosval.core.internal.rules.Signatures;
import dev.tosval.core.internal.rules.Supervisor;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.state.StateView;
import dev.tosval.core.store.RecordSource;
import dev.tosval.pipeline.internal.shared.SharedStore;
import dev.tosval.pipeline.internal.signer.KeyRing;
import dev.tosval.pipeline.internal.signer.Signed;
import dev.tosval.pipeline.internal.signer.SignerSearch;
import dev.tosval.pipeline.internal.signer.Signing;
import dev.tosval.pipeline.mempool.Mempool;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Admits in three steps: the checks that need no signature, the search for the signer, and then all checks with the facts
 * in hand. The search is the slow one, and holds no lock that a block or another sender's checks wait for.
 */
public final class AdmissionPool implements Mempool {
    /** Enough for the owner, the controller, the recent signers and some keys that list the target. */
    private static final int GUESSES = 12;

    /** Looks at one transaction against the tip and the pool. Its arguments are valid only during the call. */
    @FunctionalInterface
    public interface Inspector<T> {
        T inspect(RecordSource pendingState, TransactionView tx, Signatures signatures);
    }

    /** Stands before a search of all of an account's keys, so that a caller with few threads can throw and not wait. */
    @FunctionalInterface
    public interface ScanGate {
        ScanGate OPEN = (_, scan) -> scan.run();

        void pass(Bytes32 account, Runnable scan);
    }

    /** Some of the admitted transactions, whose views never change, and how many there are in all. */
    public record Page(int total, List<TransactionView> transactions) {}

    private final SharedStore store;
    private final Signing signing;
    private final List<RuleSet> ruleSets;
    private final ScanQueue scans = new ScanQueue();
    private final Lock lock = new ReentrantLock();
    private final Lock guessLock = new ReentrantLock(true);

    /** Held for reading by every call, so that the kernel's memory outlives them. */
    private final ReadWriteLock openLock = new ReentrantReadWriteLock();

    private final PendingBlock pending; // guarded by lock
    private final SignerSearch guesser; // guarded by guessLock
    private final SignerSearch scanner; // guarded by the scan queue
    private boolean closed; // guarded by openLock

    public AdmissionPool(
            SharedStore store,
            Signing signing,
            List<RuleSet> ruleSets,
            HostHandler handler,
            @Nullable Supervisor supervisor,
            int capacity) {
        this.store = store;
        this.signing = signing;
        this.ruleSets = ruleSets;
        pending = store.read(() -> new PendingBlock(store, signing, handler, supervisor, capacity));
        guesser = signing.newSearch(this::loadRing);
        scanner = signing.newSearch(this::loadRing);
    }

    @Override
    public TransactionResult admit(byte[] transaction) {
        return admit(transaction, OptionalLong.empty(), ScanGate.OPEN);
    }

    @Override
    public TransactionResult admit(byte[] transaction, long keyId) {
        return admit(transaction, OptionalLong.of(keyId), ScanGate.OPEN);
    }

    public Outcome admit(byte[] transaction, OptionalLong keyId, ScanGate gate) {
        return judge(transaction, keyId, gate, pending::admit);
    }

    @Override
    public TransactionResult dryRun(byte[] transaction) {
        return judge(
                transaction,
                OptionalLong.empty(),
                ScanGate.OPEN,
                signed -> pending.judgeAndUndo(signed.tx(), pending.signaturesOf(signed)));
    }

    /** Finds the signer as admission does, within the same limits, and then lets the inspector judge. */
    public <T> T inspect(byte[] transaction, Inspector<T> inspector) {
        return inspect(transaction, OptionalLong.empty(), ScanGate.OPEN, inspector);
    }

    public <T> T inspect(byte[] transaction, OptionalLong keyId, ScanGate gate, Inspector<T> inspector) {
        return whileOpen(() -> {
            Signed signed = decode(transaction);
            if (atTip(() -> pending.rejectUnsigned(signed.tx())) == null) {
                findSigner(signed, keyId, gate);
            }
            return atTip(
                    () -> inspector.inspect(pending.ledger().overlay(), signed.tx(), pending.signaturesOf(signed)));
        });
    }

    @Override
    public boolean contains(Bytes32 hash) {
        return whileOpen(() -> atTip(() -> signing.findAdmitted(hash) != null));
    }

    @Override
    public int size() {
        return whileOpen(() -> atTip(pending::size));
    }

    @Override
    public Block candidates() {
        return whileOpen(() -> atTip(pending::toBlock));
    }

    public Page page(int offset, int limit) {
        return whileOpen(() -> atTip(() -> new Page(pending.size(), pending.views(offset, limit))));
    }

    /** Reads the state that the admitted transactions would leave. */
    public <T> T read(Function<StateView, T> reader) {
        return whileOpen(
                () -> atTip(() -> reader.apply(new LedgerView(pending.ledger().overlay()))));
    }

    /** Waits for the calls under way, and refuses any more. */
    public void close() {
        openLock.writeLock().lock();
        try {
            closed = true;
        } finally {
            openLock.writeLock().unlock();
        }
    }

    private Outcome judge(byte[] transaction, OptionalLong keyId, ScanGate gate, Function<Signed, Outcome> withFacts) {
        return whileOpen(() -> {
            Signed signed = decode(transaction);
            Outcome early = atTip(() -> pending.rejectUnsigned(signed.tx()));
            if (early != null) {
                return early;
            }
            findSigner(signed, keyId, gate);
            return atTip(() -> withFacts.apply(signed));
        });
    }

    private Signed decode(byte[] transaction) {
        Signed signed = new Signed();
        new TransactionDecoder(ruleSets).decode(transaction.clone(), 0, transaction.length, signed.tx());
        BatchHasher hasher = new Blake3();
        signed.tx().hashWith(hasher);
        hasher.flush();
        return signed;
    }

    private void findSigner(Signed signed, OptionalLong keyId, ScanGate gate) {
        KeyRing ring = loadRing(signed.tx().source());
        boolean keysLeft;
        guessLock.lock();
        try {
            signing.expect(1);
            keysLeft = guesser.guessOne(signed, ring, keyId, GUESSES);
        } finally {
            guessLock.unlock();
        }
        if (keysLeft) {
            signing.expect(Integer.MAX_VALUE); // a scan is worth the vector kernel
            Bytes32 account = signed.tx().source();
            gate.pass(
                    account,
                    () -> scans.run(account, () -> {
                        scanner.scan(signed);
                        return signed.isSignerKnown();
                    }));
        }
    }

    private KeyRing loadRing(Bytes32 address) {
        return atTip(() -> signing.rings().load(address, pending.ledger()));
    }

    private <T extends @Nullable Object> T atTip(Supplier<T> action) {
        lock.lock();
        try {
            return store.read(() -> {
                pending.followTip();
                return action.get();
            });
        } catch (RuntimeException e) {
            pending.invalidate();
            throw e;
        } finally {
            lock.unlock();
        }
    }

    private <T> T whileOpen(Supplier<T> action) {
        openLock.readLock().lock();
        try {
            if (closed) {
                throw new IllegalStateException("the validator is closed");
            }
            return action.get();
        } finally {
            openLock.readLock().unlock();
        }
    }
}
