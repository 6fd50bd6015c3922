package dev.tosval.core.internal.rules;

import static dev.tosval.core.internal.primitive.Unsigned.sumOverflows;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.wire.WireReader;

/** Burn: an asset and an amount. */
final class BurnRules implements PayloadRules {
    private final WireReader payload = new WireReader();
    private final MutableBytes32 asset = new MutableBytes32();
    private long amount;

    @Override
    public boolean check(Judgement j) {
        j.tx.payload(payload).bytes32(asset);
        amount = payload.u64();
        if (amount == 0) {
            return j.outcome.reject(Verdict.INVALID_TRANSFER_AMOUNT, "it burns nothing");
        }
        return !sumOverflows(amount, j.tx.fee())
                || j.outcome.reject(
                        Verdict.INVALID_FORMAT,
                        "the amount {} and the fee {} add up to more than 2^64 - 1",
                        amount,
                        j.tx.fee());
    }

    @Override
    public void listSpending(Judgement j, Spending spending) {
        spending.spend(asset, amount);
    }

    @Override
    public boolean apply(Judgement j) {
        return !asset.isZero()
                || j.ledger().burn(amount)
                || j.outcome.reject(Verdict.OVERFLOW, "burning {} would overflow the total burned", amount);
    }
}
