package dev.tosval.pipeline.internal.ring;

import dev.tosval.core.internal.rules.RuleSet;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.pipeline.internal.admission.AppliedBlocks;
import dev.tosval.pipeline.internal.proof.ProofQueue;
import dev.tosval.pipeline.internal.shared.SharedStore;
import dev.tosval.pipeline.internal.signer.Announcements;
import dev.tosval.pipeline.internal.signer.Signing;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** What the stages of one pipeline have in common. Each part says which threads may use it. */
final class Shared {
    final Settings settings;
    final SharedStore store;
    final Signing signing;
    final List<RuleSet> ruleSets;
    final AppliedBlocks appliedBlocks;
    final Announcements announcements;
    final Ring ring;
    final ProofQueue proofs;
    final Queue<VerifyStage.Scan> scans = new ConcurrentLinkedQueue<>();
    final Health health = new Health();
    final Counters counters = new Counters();

    Shared(Settings settings, SharedStore store, Signing signing, List<RuleSet> ruleSets, AppliedBlocks appliedBlocks) {
        this.settings = settings;
        this.store = store;
        this.signing = signing;
        this.ruleSets = ruleSets;
        this.appliedBlocks = appliedBlocks;
        announcements = new Announcements(new TransactionDecoder(ruleSets));
        Crew crew = settings.crew();
        ring = new Ring(crew, settings.spinNanos());
        proofs = new ProofQueue(
                signing.kernels(), crew.verifiers() + (crew.applyVerifies() ? 1 : 0), ring::wakeVerifier);
    }
}
