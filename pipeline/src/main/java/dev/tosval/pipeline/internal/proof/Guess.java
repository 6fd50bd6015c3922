package dev.tosval.pipeline.internal.proof;

import dev.tosval.core.internal.proof.Ciphertext;
import dev.tosval.core.internal.proof.ProofBatch;
import dev.tosval.core.internal.proof.ProofCheck;
import dev.tosval.core.internal.proof.ProofFault;
import dev.tosval.core.internal.proof.Statement;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A claim with a forecast of its source's ciphertext. Made by the apply thread, and settled by a verifier. */
final class Guess implements ProofBatch.Claim {
    private final Statement statement;
    private final long nonce;
    private final Balance before;
    private final Balance after;
    private final Lineage lineage;

    private volatile boolean begun;
    private volatile boolean withdrawn;
    private volatile @Nullable ProofCheck check;

    /** Completes when a verifier has settled this or passed it over. The apply thread's. */
    @Nullable
    CompletableFuture<Void> done;

    Guess(Claim claim, Balance before, Balance after, Lineage lineage) {
        statement = claim.statement;
        nonce = claim.nonce;
        this.before = before;
        this.after = after;
        this.lineage = lineage;
    }

    @Override
    public Statement statement() {
        return statement;
    }

    @Override
    public Ciphertext old() {
        begun = true;
        return before.value();
    }

    @Override
    public boolean isOpen() {
        return check == null && !withdrawn && lineage.reaches(nonce);
    }

    @Override
    public void settle(@Nullable ProofFault fault) {
        if (fault == null) {
            check = new ProofCheck(null, after.value().readyToStore(), statement.receipts());
        } else {
            check = ProofCheck.failed(fault);
            lineage.failedAt(nonce);
        }
    }

    /** Returns the answer, if there is one and it is about this ciphertext. */
    @Nullable
    ProofCheck answerFor(Ciphertext old) {
        ProofCheck answer = check;
        return answer != null && before.value().equals(old) ? answer : null;
    }

    /** A wrong forecast fails at an equality proof, so that says nothing about the transaction. */
    boolean showsBadProof() {
        ProofCheck answer = check;
        ProofFault fault = answer == null ? null : answer.fault();
        return fault != null && fault.kind() != ProofFault.Kind.EQUALITY;
    }

    /** Says that the answer is no longer wanted, and returns whether work on it had begun. */
    boolean withdraw() {
        withdrawn = true;
        return begun;
    }
}
