package dev.tosval.pipeline.internal.admission;

import dev.tosval.core.internal.proof.Ciphertext;
import dev.tosval.core.internal.proof.DirectProofs;
import dev.tosval.core.internal.proof.ProofCheck;
import dev.tosval.core.internal.proof.ProofFault;
import dev.tosval.core.internal.proof.Proofs;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.pipeline.internal.signer.Signed;
import org.jspecify.annotations.Nullable;

/**
 * A transaction, and what is known of its signatures and proofs. Proofs are slow, so the rules only get an answer that was
 * worked out away from the pool's lock. Lacking one, they fail the transaction, and their question is kept. They ask it
 * last of all, so a bad signature or fee costs no proof.
 */
final class Evidence implements Proofs {
    private static final ProofCheck UNCHECKED = ProofCheck.failed(new ProofFault(ProofFault.Kind.UNCHECKED, 0));

    final Signed signed = new Signed();

    /** The source's encrypted balance that the rules asked about, and had no answer for. */
    @Nullable
    Ciphertext wanted;

    private @Nullable Ciphertext checkedAgainst;
    private ProofCheck checked = UNCHECKED;

    TransactionView tx() {
        return signed.tx();
    }

    /** A pooled transaction whose source's encrypted balance has changed fails here, as its proofs would. */
    @Override
    public ProofCheck check(Ciphertext old) {
        if (checkedAgainst != null
                && (tx().type() == TransactionTypes.SHIELD_TRANSFERS || checkedAgainst.equals(old))) {
            return checked;
        }
        wanted = old;
        return UNCHECKED;
    }

    ProofCheck prove(DirectProofs prover, Ciphertext old) {
        checked = prover.of(tx()).check(old);
        checkedAgainst = old;
        wanted = null;
        return checked;
    }
}
