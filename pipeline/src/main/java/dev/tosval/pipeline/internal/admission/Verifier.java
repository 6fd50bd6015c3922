package dev.tosval.pipeline.internal.admission;

import dev.tosval.core.internal.crypto.BatchHasher;
import dev.tosval.core.internal.rules.RuleSet;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.pipeline.internal.admission.Request.Search;
import dev.tosval.pipeline.internal.signer.SignerSearch;
import dev.tosval.pipeline.internal.signer.Signing;
import java.util.List;

/** The work on requests that needs no state, and so no lock. One thread at a time borrows it from the {@link Verifiers}. */
final class Verifier {
    /** Enough for the owner, the controller, the recent signers and some keys that list the target. */
    private static final int GUESSES = 12;

    private final Signing signing;
    private final TransactionDecoder decoder;
    private final BatchHasher hasher;
    private final SignerSearch search;

    Verifier(Signing signing, List<RuleSet> ruleSets) {
        this.signing = signing;
        decoder = new TransactionDecoder(ruleSets);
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
                boolean keysLeft = search.guessOne(request.signed, request.ring, request.keyId, GUESSES);
                request.search = progress(request, keysLeft);
            }
        }
    }

    private static Search progress(Request request, boolean keysLeft) {
        if (request.ringMayChange && !request.signed.isSignerKnown()) {
            return Search.NOT_BEGUN;
        }
        return keysLeft ? Search.KEYS_LEFT : Search.OVER;
    }

    /** Tries every key that is left. */
    void scan(Request request) {
        signing.expect(Integer.MAX_VALUE); // a scan is worth the vector kernel
        search.scan(request.signed);
        request.search = Search.OVER;
    }
}
