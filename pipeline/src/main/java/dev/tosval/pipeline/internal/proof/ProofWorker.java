package dev.tosval.pipeline.internal.proof;

import dev.tosval.core.internal.crypto.Kernels;
import dev.tosval.core.internal.crypto.PointKernel;
import dev.tosval.core.internal.proof.Ciphertext;
import dev.tosval.core.internal.proof.DirectProofs;
import dev.tosval.core.internal.proof.ProofBatch;
import dev.tosval.core.internal.proof.ProofCheck;
import dev.tosval.core.internal.proof.Statement;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One verifier's share of the proofs: it decodes the points of its own runs, and checks anybody's batches. */
public final class ProofWorker {
    private final ProofQueue queue;
    private final Kernels kernels;
    private @Nullable PointKernel kernel;
    private @Nullable ProofBatch batch;

    ProofWorker(ProofQueue queue, Kernels kernels) {
        this.queue = queue;
        this.kernels = kernels;
    }

    /** Notes the transaction at an index of its run, if it has proofs. Call it in order, and only once a key has signed. */
    public void read(RunClaims run, int index, long block, TransactionView tx) {
        if (TransactionTypes.isPrivacy(tx.type())) {
            run.add(new Claim(index, block, tx, Statement.read(tx, kernel())));
        }
    }

    /** Does one task, and returns whether there was any. A failure goes to the thread that waits for the task. */
    public boolean work() {
        ProofQueue.Task task = queue.take();
        if (task == null) {
            return false;
        }
        try {
            task.work().accept(this);
            task.done().complete(null);
        } catch (Throwable e) {
            batch = null; // it may hold half a sum
            task.done().completeExceptionally(e);
        }
        return true;
    }

    void check(List<Guess> guesses) {
        if (batch == null) {
            batch = new ProofBatch(kernel());
        }
        batch.check(guesses);
    }

    ProofCheck checkAlone(TransactionView tx, Ciphertext old) {
        return new DirectProofs(kernels).of(tx).check(old);
    }

    private PointKernel kernel() {
        if (kernel == null) {
            kernel = kernels.newPointKernel();
        }
        return kernel;
    }
}
