package dev.tosval.core.internal.rules;

import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.wire.TransactionTypes;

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

    /** The last check, since it is the dearest. */
    default boolean checkProofs(Judgement j) {
        return true;
    }

    /** Where the checks see a state of their own, makes the changes there that later checks must see. */
    default void applyVerified(Judgement j) {}

    /** Where the checks see a state of their own, takes from the executed one what {@link Spending} cannot list. */
    default void debitExecuted(Judgement j) {}

    /** Where the checks see a state of their own, repeats those on the executed one that {@link #apply} relies on. */
    default boolean checkAgain(Judgement j) {
        return true;
    }

    /** Makes the type's own changes, once the nonce, the fee and the debits are taken. */
    boolean apply(Judgement j);

    /**
     * Returns whether a transaction that has just failed may stay in its block, where the rule book lets any. One of a type
     * that the node would not execute as we do happens whole or not at all.
     */
    default boolean standsIfFailed(Judgement j) {
        return !TransactionTypes.isExtension(j.tx().type());
    }

    /** Runs after each block's last transaction and before its inbox is settled. Only a rule set's is called. */
    default void endBlock(Ledger ledger, long topoheight) {}
}
