package dev.tosval.pipeline.internal.admission;

import dev.tosval.core.internal.crypto.BatchHasher;
import dev.tosval.core.internal.proof.DirectProofs;
import dev.tosval.core.internal.rules.RuleSet;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.pipeline.internal.admission.Request.Search;
import dev.tosval.pipeline.internal.signer.SignerSearch;
import dev.tosval.pipeline.internal.signer.Signing;
import java.util.List;
import java.util.Objects;

/** The work on requests that needs no state, and so no lock. One thread at a time borrows it from the {@link Verifiers}. */
final class Verifier {
    /** Enough for the owner, the controller, the recent signers and some keys that list the target. */
    private static final int GUESSES = 12;

    private final Signing signing;
    private final TransactionDecoder decoder;
    private final BatchHasher hasher;
    private final SignerSearch search;
    private final DirectProofs prover;

    Verifier(Signing signing, List<RuleSet> ruleSets) {
        this.signing = signing;
        decoder = new TransactionDecoder(ruleSets);
        prover = new DirectProofs(signing.kernels());
        hasher = signing.newHasher();
        search = signing.newSearch(address -> {
            throw new IllegalStateException("a request from " + address + " came without its keys");
        });
    }

    void decode(List<Request> batch) {
        for (Request request : batch) {
            decoder.decode(request.wire, 0, request.wire.length, request.tx());
            request.tx().hashWith(hasher);
        }
        hasher.flush();
    }

    /** Tries the likely keys of each request that has a ring. */
    void guess(List<Request> batch) {
        signing.expect(batch.size());
        for (Request request : batch) {
            if (request.ring != null) {
                search.addToGuess(request.evidence.signed, request.ring, request.keyId);
            }
        }
        search.guessAll(GUESSES);
        for (Request request : batch) {
            if (request.ring != null) {
                request.search = progress(request);
            }
        }
    }

    private Search progress(Request request) {
        if (request.ringMayChange && !request.isSignerKnown()) {
            return Search.NOT_BEGUN;
        }
        return search.hasKeysLeft(request.evidence.signed) ? Search.KEYS_LEFT : Search.OVER;
    }

    /** Checks the proofs against the balance that the rules asked about, and returns whether they hold. */
    boolean prove(Evidence evidence) {
        signing.expect(Integer.MAX_VALUE);
        return evidence.prove(prover, Objects.requireNonNull(evidence.wanted)).fault() == null;
    }

    /** Tries every key that is left, and returns whether one signed. */
    boolean scan(Request request) {
        signing.expect(Integer.MAX_VALUE); // a scan is worth the vector kernel
        search.scan(request.evidence.signed);
        request.search = Search.OVER;
        return request.isSignerKnown();
    }
}
