package dev.tosval.core.internal.noderules;

import static dev.tosval.core.internal.primitive.Unsigned.above;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.Histories;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Overlay;
import dev.tosval.core.internal.overlay.Row;

/** Turns execution's figures and the inbox into the balances after the block, and into their histories. */
final class BlockEnd {
    private final Ledger ledger;
    private final Overlay scratch;
    private final Figures figures;
    private final Faults faults;
    private final Witness witness;
    private final Histories histories;
    private final MutableBytes32 address = new MutableBytes32();
    private final MutableBytes32 asset = new MutableBytes32();

    BlockEnd(Ledger ledger, Overlay scratch, Figures figures, Faults faults, Witness witness) {
        this.ledger = ledger;
        this.scratch = scratch;
        this.figures = figures;
        this.faults = faults;
        this.witness = witness;
        histories = new Histories(ledger);
    }

    void settle(long topoheight) {
        for (int i = 0; i < scratch.writtenCount(); i++) {
            Row figure = scratch.written(i);
            if (figures.owns(figure)) {
                figure.key(0, address);
                figure.key(1, asset);
                settleSpent(figure, topoheight);
            }
        }
        Overlay overlay = ledger.overlay();
        for (int i = 0, count = overlay.writtenCount(); i < count; i++) {
            Row balance = overlay.written(i);
            if (balance.isCredited()) {
                balance.key(0, address);
                balance.key(1, asset); // an account's key has no second part, which reads as TOS
                settleReceived(balance, topoheight);
            }
        }
    }

    void createAccount(Bytes32 owner) {
        histories.createAccountWithoutTos(owner);
    }

    private void settleSpent(Row figure, long topoheight) {
        Row balance = ledger.balance(address, asset);
        long funds = AccountRecord.balance(balance) + balance.credit();
        long owed = Figures.out(figure);
        long after = funds - owed;
        if (Figures.isYoung(figure) && !balance.isCredited()) {
            after = Figures.left(figure);
            if (funds - after != owed) {
                witness.unpaid(address, asset, owed, funds - after);
            }
        } else if (above(owed, funds)) {
            faults.nodeFault(
                    address,
                    "the account " + address + " would pay " + Long.toUnsignedString(owed) + " units of "
                            + (asset.isZero() ? "TOS" : asset) + " out of " + Long.toUnsignedString(funds));
            after = funds;
        }
        histories.of(address, asset).restart(topoheight, Figures.left(figure)).append(topoheight, after);
        AccountRecord.setBalance(balance, after);
        if (balance.isCredited()) {
            balance.setCredit(0);
        }
    }

    private void settleReceived(Row balance, long topoheight) {
        histories.of(address, asset);
        if (balance.credit() != 0 || !histories.isEntry(balance)) {
            histories.overwrite(topoheight, AccountRecord.balance(balance) + balance.credit());
        }
    }
}
