package dev.tosval.pipeline.internal.signer;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.KeyCheck;
import dev.tosval.core.internal.crypto.SignatureBatch;
import dev.tosval.core.internal.crypto.SignatureKernel;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.pipeline.internal.signer.Announcements.Announcement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A transaction, and the facts found about its signatures. A fact is "verifies under this key" or "does not", which no
 * change of state can make false. One stage at a time owns it: a verifier, then apply.
 */
public final class Signed {
    final TransactionView tx = new TransactionView();

    /** The source's newest announcement before this transaction. */
    @Nullable
    Announcement announced;

    /** The key that the sender says it used, until it has been tried. */
    @Nullable
    Candidate named;

    /** Where the candidates came from, or null for an account that seemed plain. */
    @Nullable
    KeyRing ring;

    /** The check under the source's own key, or null if it was not made. */
    @Nullable
    KeyCheck underSource;

    // Set once a delegate is found to have signed. Copies, so that the apply stage need not reach into the ring.
    boolean delegateSigned;
    long delegateKeyId;
    final MutableBytes32 delegate = new MutableBytes32();

    /** The ring's controller, and the check under it, which is null unless a delegate signed. */
    final MutableBytes32 controller = new MutableBytes32();

    @Nullable
    KeyCheck underController;

    /** Whether every key of the ring was tried, and none signed. */
    boolean ringRuledOut;

    /** The keys that were tried one by one and did not sign. */
    final List<Candidate> ruledOut = new ArrayList<>(0);

    @Nullable
    Cosignatures cosignatures;

    public TransactionView tx() {
        return tx;
    }

    /** Returns who will probably be asked for the fee first: the source's energy pool, or the source. */
    public Bytes32 likelyPayer() {
        return ring == null || ring.pool == null ? tx.source() : ring.pool;
    }

    void forgetFacts() {
        named = null;
        ring = null;
        underSource = null;
        delegateSigned = false;
        underController = null;
        ringRuledOut = false;
        ruledOut.clear();
        cosignatures = null;
    }

    /** Takes over what is known of the same bytes. */
    void copyFacts(Signed same) {
        ring = same.ring;
        underSource = same.underSource;
        delegateSigned = same.delegateSigned;
        delegateKeyId = same.delegateKeyId;
        delegate.set(same.delegate);
        controller.set(same.controller);
        underController = same.underController;
        cosignatures = same.cosignatures;
    }

    /** Notes the signer, and what follows for the owner and the controller, whom the rules ask about first. */
    void signedByDelegate(Candidate signer, KeyRing keys, SignatureKernel kernel) {
        delegateSigned = true;
        delegateKeyId = signer.keyId;
        delegate.set(signer.key);
        underSource = keys.owner.checkGiven(delegate, kernel);
        if (keys.controller != null) {
            controller.set(keys.controller.key);
            underController = keys.controller.checkGiven(delegate, kernel);
        }
    }

    /** Returns whether a key was found, which settles the matter: a signature verifies under one key at most. */
    public boolean isSignerKnown() {
        return underSource == KeyCheck.VALID || delegateSigned;
    }

    /** Returns whether more keys are worth trying. Under a source that is not a point, no signer matters. */
    boolean isOpen() {
        return !isSignerKnown() && underSource != KeyCheck.NOT_A_POINT;
    }

    void addTo(SignatureBatch batch, Bytes32 key) {
        batch.add(key, tx.signingBytes(), tx.signingOffset(), tx.signingLength(), tx.bytes(), tx.signatureOffset());
    }
}
