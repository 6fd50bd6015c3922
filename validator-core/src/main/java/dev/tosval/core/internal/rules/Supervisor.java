package dev.tosval.core.internal.rules;

/**
 * Watches transactions from outside consensus. It may write only to local tables, where its notes share the block's
 * commit and rollback. Each thread that judges has its own, and it must not keep rows between transactions.
 */
public interface Supervisor {
    /**
     * Sees a transaction that has passed every check, before it changes anything. Only if the purpose {@linkplain
     * Purpose#mayRefuse allows it} may this reject the outcome and return false. What it writes here is undone if the
     * transaction is rejected.
     */
    boolean permits(Judgement j);

    /**
     * Sees every transaction once its verdict is final, with its changes made or undone. What it writes here stays even if
     * the transaction was rejected. If no signer was found, only the transaction and the outcome are set.
     */
    void judged(Judgement j);

    /**
     * Hears that the transactions since the last call, if any, were committed as a block or dropped. The mempool's are
     * dropped whenever the tip moves, and then judged again.
     */
    void blockClosed(long topoheight, boolean committed);
}
