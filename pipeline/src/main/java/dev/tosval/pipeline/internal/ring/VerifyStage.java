package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.internal.crypto.BatchHasher;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.pipeline.internal.proof.ProofWorker;
import dev.tosval.pipeline.internal.signer.Signed;
import dev.tosval.pipeline.internal.signer.SignerSearch;
import java.util.ArrayList;
import java.util.List;

/**
 * One verifier: decodes and hashes a run's transactions, and finds who signed them. It shares only hints with the others.
 * Before a new run it takes whatever an earlier one is waiting for: proofs, sealing, or a long key scan.
 */
final class VerifyStage {
    /** A scan of many keys, which any verifier may do, so that a burst of them in one run spreads over all. */
    record Scan(Run run, Signed signed) {}

    /** How many signatures a privacy transaction counts as, towards warming up the vector kernel. */
    private static final int PRIVACY_WEIGHT = 10;

    private final Shared shared;
    private final Ring ring;
    private final InputStage input;
    private final TransactionDecoder decoder;
    private final BatchHasher hasher;
    private final SignerSearch search;
    private final ProofWorker prover;
    private final SealStage sealer;
    private final List<Signed> longScans = new ArrayList<>();

    VerifyStage(Shared shared, InputStage input) {
        this.shared = shared;
        this.input = input;
        ring = shared.ring;
        decoder = new TransactionDecoder(shared.ruleSets);
        hasher = shared.signing.newHasher();
        Ledger committed = new Ledger(shared.store.store());
        search = shared.signing.newSearch(address -> shared.store.read(() -> {
            committed.overlay().clear();
            return shared.signing.rings().load(address, committed);
        }));
        prover = shared.proofs.newWorker();
        sealer = new SealStage(shared);
    }

    boolean hasWork() {
        return hasPublishedWork() || input.hasPausedRun();
    }

    private boolean hasPublishedWork() {
        return ring.hasRunToVerify() || ring.hasRunToSeal() || !shared.scans.isEmpty() || shared.proofs.hasWork();
    }

    /** Does one piece of work if there is any, and returns whether it may be worth calling again at once. */
    boolean work() {
        if (prover.work() || sealNext() || scanNext() || verifyNext()) {
            return true;
        }
        if (!input.hasPausedRun()) {
            return false;
        }
        input.publishPausedRun();
        return true;
    }

    /** Each ring wakes one worker, who wakes the next if it leaves any work. */
    private void passOnTheBell() {
        if (hasPublishedWork()) {
            ring.wakeVerifier();
        }
    }

    private boolean sealNext() {
        Run run = ring.takeToSeal();
        if (run != null) {
            passOnTheBell();
            sealer.seal(run);
            ring.sealed(run.sequence);
        }
        return run != null;
    }

    private boolean scanNext() {
        Scan scan = shared.scans.poll();
        if (scan == null) {
            return false;
        }
        passOnTheBell();
        long start = System.nanoTime();
        try {
            if (!shared.health.isHalted()) {
                search.scan(scan.signed);
            }
        } catch (Throwable e) {
            shared.health.fail(e);
        }
        if (scan.run.scansLeft.decrementAndGet() == 0) {
            finish(scan.run);
        }
        shared.counters.verifyNanos.add(System.nanoTime() - start);
        return true;
    }

    private boolean verifyNext() {
        long sequence = ring.takeToVerify();
        if (sequence == Ring.NONE) {
            return false;
        }
        passOnTheBell();
        long start = System.nanoTime();
        Run run = ring.run(sequence);
        longScans.clear();
        try {
            if (!shared.health.isHalted()) {
                guessSigners(run);
            }
        } catch (Throwable e) {
            shared.health.fail(e); // the ring drains, so the blocks already committed still get their replies
        }
        if (longScans.isEmpty()) {
            finish(run);
        } else {
            run.scansLeft.set(longScans.size());
            longScans.forEach(signed -> shared.scans.add(new Scan(run, signed)));
            ring.wakeVerifier();
        }
        shared.counters.verifyNanos.add(System.nanoTime() - start);
        return true;
    }

    private void guessSigners(Run run) {
        run.decode(decoder, shared.announcements);
        int weight = 0;
        for (int i = 0; i < run.transactionCount(); i++) {
            TransactionView tx = run.transaction(i).tx();
            tx.hashWith(hasher);
            weight += tx.isDecoded() && TransactionTypes.isPrivacy(tx.type()) ? PRIVACY_WEIGHT : 1;
        }
        shared.signing.expect(weight);
        hasher.flush();
        for (int i = 0; i < run.transactionCount(); i++) {
            Signed signed = run.transaction(i);
            search.add(signed, shared.signing.findAdmitted(signed.tx().hash()));
        }
        search.run(longScans);
    }

    private void finish(Run run) {
        if (!shared.health.isHalted()) {
            readClaims(run);
            Lanes.assign(run, shared.settings.crew().lanes());
        }
        ring.verified(run.sequence);
    }

    private void readClaims(Run run) {
        int index = 0;
        for (int i = 0; i < run.spanCount(); i++) {
            for (Span span = run.span(i); index < span.end; index++) {
                Signed signed = run.transaction(index);
                if (signed.isSignerKnown()) {
                    prover.read(run.claims, index, span.blockNumber, signed.tx());
                }
            }
        }
    }
}
