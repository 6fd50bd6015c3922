package dev.tosval.core.internal.rules;

import dev.tosval.core.internal.ledger.Ledger;

/**
 * The rules of one family of transaction types, called in the order below for one transaction after another, so an
 * implementation may keep what it read. A method that returns false has put the rejection in the outcome.
 */
public interface PayloadRules {
    /** The checks that come before the signature's. */
    boolean check(Judgement j);

    /** Lists the payload's targets and items. The fee is added later. */
    void listSpending(Judgement j, Spending spending);

    /** The checks that come after the signer is known and before the funds are counted. */
    default boolean checkSigned(Judgement j) {
        return true;
    }

    /** Makes the type's own changes, once the nonce, the fee and the debits are taken. On false all is undone. */
    boolean apply(Judgement j);

    /** Runs after each block's last transaction and before its inbox is settled. Only a rule set's is called. */
    default void endBlock(Ledger ledger, long topoheight) {}
}
