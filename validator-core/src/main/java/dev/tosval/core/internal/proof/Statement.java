package dev.tosval.core.internal.proof;

import dev.tosval.core.internal.crypto.PointKernel;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that one privacy transaction sets out to prove, with its points decoded. Only the source's ciphertext is missing.
 * It has its own copy of the bytes and never changes, so any thread may use it.
 */
public abstract sealed class Statement permits ShieldStatement, SpendStatement, Statement.Refused {
    /**
     * The equations in the order of their proofs, and the fault to report if they all hold. That is null unless some
     * later part could not be made into equations.
     */
    record Equations(List<Equation> list, @Nullable ProofFault otherwise) {
        static Equations failing(ProofFault fault) {
            return new Equations(List.of(), fault);
        }
    }

    /** Reads a Shield, a Uno or an Unshield. */
    public static Statement read(TransactionView tx, PointKernel kernel) {
        return tx.type() == TransactionTypes.SHIELD_TRANSFERS
                ? new ShieldStatement(tx, kernel)
                : SpendStatement.readOrRefuse(tx, kernel);
    }

    /** Returns false if it fails whatever the source's ciphertext is. It then neither spends nor gives anything. */
    public abstract boolean isWellFormed();

    /** Returns the sum that leaves the source's ciphertext. */
    public Ciphertext spent() {
        return Ciphertext.ZERO;
    }

    /** Returns the ciphertext that each entry gives its destination. An Unshield has none. */
    public List<Ciphertext> receipts() {
        return List.of();
    }

    /** Returns a measure of the work and the memory that checking takes: about the number of points. */
    public abstract int size();

    abstract Equations equations(Ciphertext old, PointKernel kernel);

    /** Returns the answer for proofs that all hold. */
    ProofCheck passed(Ciphertext old) {
        return new ProofCheck(null, old, receipts());
    }

    /** A transaction whose fault shows before any equation. */
    static final class Refused extends Statement {
        private final ProofFault fault;

        Refused(ProofFault fault) {
            this.fault = fault;
        }

        @Override
        public boolean isWellFormed() {
            return false;
        }

        @Override
        public int size() {
            return 1;
        }

        @Override
        Equations equations(Ciphertext old, PointKernel kernel) {
            return Equations.failing(fault);
        }
    }
}
