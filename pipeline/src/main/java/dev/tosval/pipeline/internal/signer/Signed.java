package dev.tosval.pipeline.internal.signer;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.KeyCheck;
import dev.tosval.core.internal.crypto.SignatureBatch;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.pipeline.internal.signer.Announcements.Announcement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A transaction, and the facts found about its signatures. A fact is "verifies under this key" or "does not", which no
 * change of state can make false. One stage at a time owns it: decode, then a verifier, then apply.
 */
public final class Signed {
    final TransactionView tx = new TransactionView();

    // Filled by the decode stage.
    @Nullable
    Announcement announced;

    // Filled by a verifier.
    /** Where the candidates came from, or null for an account that seemed plain. */
    @Nullable
    KeyRing ring;

    /** The check under the source's own key, or null if it was not made. */
    @Nullable
    KeyCheck underSource;

    /** The delegate that signed, if one did. */
    @Nullable
    Candidate delegate;

    /** Whether every key of the ring was tried, and none signed. */
    boolean ringRuledOut;

    /** The keys that were tried one by one and did not sign. */
    final List<Candidate> ruledOut = new ArrayList<>(0);

    @Nullable
    Cosignatures cosignatures;

    public TransactionView tx() {
        return tx;
    }

    void forgetFacts() {
        ring = null;
        underSource = null;
        delegate = null;
        ringRuledOut = false;
        ruledOut.clear();
        cosignatures = null;
    }

    /** Takes over what is known of the same bytes. */
    void copyFacts(Signed same) {
        ring = same.ring;
        underSource = same.underSource;
        delegate = same.delegate;
        cosignatures = same.cosignatures;
    }

    /** Returns whether a key was found, which settles the matter: a signature verifies under one key at most. */
    public boolean isSignerKnown() {
        return underSource == KeyCheck.VALID || delegate != null;
    }

    /** Returns whether more keys are worth trying. Under a source that is not a point, no signer matters. */
    boolean isOpen() {
        return !isSignerKnown() && underSource != KeyCheck.NOT_A_POINT;
    }

    void addTo(SignatureBatch batch, Bytes32 key) {
        batch.add(key, tx.signingBytes(), tx.signingOffset(), tx.signingLength(), tx.bytes(), tx.signatureOffset());
    }
}
