package dev.tosval.core.escrow;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.escrow.state.Escrow;
import dev.tosval.core.internal.escrow.EscrowRecord;
import dev.tosval.core.internal.escrow.ReleaseQueue;
import dev.tosval.core.internal.operation.Views;
import dev.tosval.core.state.StateView;
import java.util.List;
import java.util.Optional;

/** Reads escrows from a validator's view, on the view's thread and while it is valid. With escrow off there are none. */
public final class EscrowQueries {
    private final StateView view;

    /** Takes a view that a validator handed out. */
    public EscrowQueries(StateView view) {
        this.view = view;
    }

    /** Returns the escrow with this id, if there is one. Escrows are never removed. */
    public Optional<Escrow> escrow(Bytes32 id) {
        EscrowRecord record = new EscrowRecord(Views.ledger(view), id);
        return record.exists() ? Optional.of(record.read()) : Optional.empty();
    }

    /** Returns the first escrows whose release is pending, in the order in which they will be settled. */
    public List<Escrow> pendingReleases(int limit) {
        return new ReleaseQueue(Views.ledger(view))
                .first(limit).stream().map(id -> escrow(id).orElseThrow()).toList();
    }
}
