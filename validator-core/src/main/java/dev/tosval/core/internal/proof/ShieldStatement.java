package dev.tosval.core.internal.proof;

import dev.tosval.core.internal.crypto.PointKernel;
import dev.tosval.core.internal.wire.TransactionView;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Shield: one proof for each entry, each with a transcript of its own. Source commitments are ignored. */
final class ShieldStatement extends Statement {
    private static final int POINTS_PER_ENTRY = 5;

    /** The entries before the first one with an unfit point. Their proofs come first, and may change the verdict. */
    private final List<ShieldProof> entries;

    private final @Nullable ProofFault unfitPoint;
    private final List<Ciphertext> receipts;

    ShieldStatement(TransactionView tx, PointKernel kernel) {
        ProofReader in = new ProofReader(tx.toArray());
        List<ShieldProof> all = new ArrayList<>();
        for (EntryPlace place : EntryPlace.allOf(tx)) {
            all.add(new ShieldProof(in, place));
        }
        unfitPoint = in.decodePoints(kernel);
        entries = unfitPoint == null ? all : all.subList(0, unfitPoint.index());
        receipts = unfitPoint == null ? all.stream().map(ShieldProof::receipt).toList() : List.of();
    }

    @Override
    public boolean isWellFormed() {
        return unfitPoint == null;
    }

    @Override
    public List<Ciphertext> receipts() {
        return receipts;
    }

    @Override
    public int size() {
        return 1 + POINTS_PER_ENTRY * entries.size();
    }

    @Override
    Equations equations(Ciphertext old, PointKernel kernel) {
        return new Equations(entries.stream().map(ShieldProof::equation).toList(), unfitPoint);
    }
}
