package dev.tosval.core.internal.proof;

import dev.tosval.core.internal.crypto.Kernels;
import dev.tosval.core.internal.crypto.PointKernel;
import dev.tosval.core.internal.crypto.ScalarPointKernel;
import dev.tosval.core.internal.crypto.curve.PublicScalar;
import dev.tosval.core.internal.wire.TransactionView;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks one transaction on the spot, equation after equation. The plain twin of {@link ProofBatch}. */
public final class DirectProofs implements Proofs {
    private final Supplier<PointKernel> newKernel;
    private @Nullable PointKernel kernel;
    private TransactionView tx = new TransactionView();

    /** Uses scalar code alone. */
    public DirectProofs() {
        newKernel = ScalarPointKernel::new;
    }

    /** Uses the vector code where these kernels do. */
    public DirectProofs(Kernels kernels) {
        newKernel = kernels::newPointKernel;
    }

    public DirectProofs of(TransactionView transaction) {
        tx = transaction;
        return this;
    }

    @Override
    public ProofCheck check(Ciphertext old) {
        if (kernel == null) {
            kernel = newKernel.get();
        }
        Statement statement = Statement.read(tx, kernel);
        Statement.Equations equations = statement.equations(old, kernel);
        EquationSum sum = new EquationSum(kernel);
        for (Equation equation : equations.list()) {
            if (!sum.add(equation, PublicScalar.ONE).holds()) {
                return ProofCheck.failed(equation.fault);
            }
        }
        ProofFault fault = equations.otherwise();
        return fault == null ? statement.passed(old) : ProofCheck.failed(fault);
    }
}
