package dev.tosval.core.internal.escrow;

import static dev.tosval.core.internal.primitive.Unsigned.sumOverflows;

import dev.tosval.core.escrow.state.Escrow;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.primitive.Unsigned;

/** Pays the releases that are due, at the end of every block. No transaction asks for it and no fee is charged. */
final class Settlement {
    static final int MAX_PER_BLOCK = 256;

    private Settlement() {}

    static void sweep(Ledger ledger, long topoheight) {
        for (int count = 0; count < MAX_PER_BLOCK && ReleaseQueue.hasDue(ledger, topoheight); count++) {
            EscrowRecord record =
                    new EscrowRecord(ledger, new ReleaseQueue(ledger).first(1).getFirst());
            Escrow escrow = record.read();
            long amount = Unsigned.min(escrow.pendingReleaseAmount().orElseThrow(), escrow.amount());
            boolean paid = !sumOverflows(escrow.releasedAmount(), amount)
                    && ledger.credit(escrow.terms().payee(), escrow.terms().asset(), amount);
            // A release that the payee cannot hold lapses: the funds stay, and it does not block the queue.
            record.release(paid ? amount : 0, topoheight);
        }
    }
}
