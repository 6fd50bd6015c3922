package dev.tosval.ledger.verify;

/** The likely causes of differences, as far as the node's ways are known. */
final class Causes {
    static final String NONE = "";

    static final String RAN_TWICE =
            "a reorder ran this transaction twice. The node does not undo agent records, session"
                    + " keys or names, so the second run met the first one's result and failed, and its fee was lost";

    static final String ORPHAN = "an orphaned block left it. A reorder does not undo agent records, session keys, names"
            + " or encrypted balances";

    static final String UNCHECKED = "the node ran a transaction that it should have refused, which is the gravest thing"
            + " that a replay can find";

    static final String ARRIVED_EARLIER = UNCHECKED + ". If the account's keys changed just before, the block may have"
            + " arrived before that change and been ordered after it";

    static final String ALTERED = "the row is not what its key says, so it was changed after the node stored it";

    static final String PRUNING =
            "pruning rewrites the last old nonce and multisig of each account, and the node then" + " misreads them";

    static final String SCHEDULED_CALL = "a scheduled contract call may have paid it, with no transaction";

    private Causes() {}
}
