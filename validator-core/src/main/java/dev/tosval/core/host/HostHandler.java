package dev.tosval.core.host;

/**
 * Executes InvokeContract and DeployContract, which are {@code Unsupported} without a handler. It is also offered the three
 * privacy types first. tosval checks their proofs itself, and keeps their encrypted balances, only if the handler answers
 * {@link Decision#UNSUPPORTED} and has written nothing.
 *
 * <p>It is called after every check of ours has passed, session scope included, with the nonce used and the fee and
 * the debits taken. It is also called for blocks that are only checked or built and for admission, from more than one
 * thread, and its block may yet be dropped. So it must be deterministic and keep all its effects in {@link HostState}.
 * An exception stops the validator.
 *
 * <p>Under the node rules debits show in the balances only when the block ends. What a handler takes still happens whole
 * or not at all.
 */
@FunctionalInterface
public interface HostHandler {
    /** Executes nothing. */
    HostHandler NONE = (_, _) -> Decision.UNSUPPORTED;

    /** What the host made of a transaction. Unless accepted, all that the transaction wrote is undone. */
    enum Decision {
        /** It took effect. */
        ACCEPTED,
        /** It is invalid: the verdict is {@code RejectedByHost}. */
        REJECTED,
        /** This host cannot tell: a contract transaction is then {@code Unsupported}. */
        UNSUPPORTED
    }

    /** Executes one transaction. The state is valid only during the call. */
    Decision execute(HostedTransaction transaction, HostState state);
}
