package dev.tosval.ledger.verify;

import dev.tosval.history.internal.records.StoredState;
import dev.tosval.ledger.chain.Emission;
import dev.tosval.ledger.verify.Totals.Of;
import java.math.BigInteger;

/**
 * Where the TOS are, in units.
 *
 * @param held all balances, frozen amounts and pending unfreezes
 * @param encrypted what was shielded less what was unshielded, since the starting state
 */
public record Supply(BigInteger emitted, BigInteger burned, BigInteger held, BigInteger encrypted) {
    static Supply of(StoredState state, Emission emission, Totals totals) {
        BigInteger[] held = {BigInteger.ZERO};
        state.forEachAccount((account, _) -> {
            held[0] = held[0].add(Totals.unsigned(account.balance())).add(Totals.unsigned(account.frozen()));
        });
        state.forEachEnergy((_, records) -> records.pendingUnfreezes().forEach(pending -> {
            held[0] = held[0].add(Totals.unsigned(pending.amount()));
        }));
        return new Supply(
                Totals.unsigned(emission.emitted()),
                Totals.unsigned(emission.burned()),
                held[0],
                totals.sum(Of.SHIELDED_TOS).subtract(totals.sum(Of.UNSHIELDED_TOS)));
    }

    /** Returns what was emitted and not burned, and is nowhere. It is negative if there is more than there should be. */
    public BigInteger missing() {
        return emitted.subtract(burned).subtract(held).subtract(encrypted);
    }
}
