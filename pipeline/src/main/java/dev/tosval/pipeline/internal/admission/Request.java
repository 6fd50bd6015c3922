package dev.tosval.pipeline.internal.admission;

import dev.tosval.core.internal.rules.Outcome;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.pipeline.internal.signer.KeyRing;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** One transaction on its way in. Its caller owns it, except while it is in the {@link Batcher}. */
final class Request {
    /** How far the search for the signer has come. */
    enum Search {
        NOT_BEGUN,
        KEYS_LEFT,
        OVER
    }

    /** What must be done, away from the pool's lock, before the pool can answer. */
    enum Need {
        NOTHING,
        EVERYTHING,
        GUESS,
        SCAN,
        PROOFS,
        /** Leave to have the whole pool judged again, as a replacement or an eviction does. */
        TURN
    }

    final byte[] wire;
    final OptionalLong keyId;
    final boolean isDryRun;
    final Evidence evidence = new Evidence();
    final Outcome outcome = new Outcome();

    Search search = Search.NOT_BEGUN;
    Need need = Need.EVERYTHING;
    boolean hasTurn;

    /** The keys to guess from, or null if the transaction fails whoever signed it. */
    @Nullable
    KeyRing ring;

    /** Whether one ahead of it in its batch may change those keys, so that finding no signer among them settles nothing. */
    boolean ringMayChange;

    /** Takes over {@code wire}. */
    Request(byte[] wire, OptionalLong keyId, boolean isDryRun) {
        this.wire = wire;
        this.keyId = keyId;
        this.isDryRun = isDryRun;
    }

    void startAgain() {
        search = Search.NOT_BEGUN;
        need = Need.EVERYTHING;
        ring = null;
        ringMayChange = false;
    }

    boolean isSignerKnown() {
        return evidence.signed.isSignerKnown();
    }

    TransactionView tx() {
        return evidence.tx();
    }
}
