package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.internal.crypto.BatchHasher;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.pipeline.internal.shared.SharedStore;
import dev.tosval.pipeline.internal.signer.Signed;
import dev.tosval.pipeline.internal.signer.SignerSearch;
import dev.tosval.pipeline.internal.signer.Signing;

/** One verifier: hashes a run's transactions and finds who signed them. It shares only hints with the others. */
final class VerifyStage {
    private final Ring ring;
    private final DecodeStage decodeStage;
    private final Health health;
    private final Counters counters;
    private final Signing signing;
    private final BatchHasher hasher;
    private final SignerSearch search;

    VerifyStage(
            Ring ring, DecodeStage decodeStage, SharedStore store, Signing signing, Health health, Counters counters) {
        this.ring = ring;
        this.decodeStage = decodeStage;
        this.signing = signing;
        this.health = health;
        this.counters = counters;
        hasher = signing.newHasher();
        Ledger committed = new Ledger(store.store());
        search = signing.newSearch(address -> store.read(() -> {
            committed.overlay().clear();
            return signing.rings().load(address, committed);
        }));
    }

    boolean hasWork() {
        return ring.hasRunToVerify() || decodeStage.hasPausedRun();
    }

    /** Verifies one run if there is any, and returns whether it may be worth calling again at once. */
    boolean work() {
        long sequence = ring.takeToVerify();
        if (sequence == Ring.NONE) {
            if (!decodeStage.hasPausedRun()) {
                return false;
            }
            decodeStage.publishPausedRun();
            return true;
        }
        if (ring.hasRunToVerify()) {
            ring.verifyBell.ring(); // each ring wakes one worker, who passes it on
        }
        try {
            if (!health.isHalted()) {
                verify(ring.run(sequence));
            }
        } catch (Throwable e) {
            health.fail(e);
        }
        ring.verified(sequence);
        return true;
    }

    private void verify(Run run) {
        long start = System.nanoTime();
        int count = run.transactionCount();
        signing.expect(count);
        for (int i = 0; i < count; i++) {
            run.transaction(i).tx().hashWith(hasher);
        }
        hasher.flush();
        for (int i = 0; i < count; i++) {
            Signed signed = run.transaction(i);
            search.add(signed, signing.findAdmitted(signed.tx().hash()));
        }
        search.run();
        counters.verifyNanos.add(System.nanoTime() - start);
    }
}
