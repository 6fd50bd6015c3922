package dev.tosval.core.host;

/**
 * Executes the transactions that need a VM or a proof system: InvokeContract, DeployContract and the three privacy
 * types. Without a handler their verdict is {@code Unsupported}.
 *
 * <p>It is called after every check of ours has passed, session scope included, with the nonce used and the fee and
 * the debits taken. It is also called for blocks that are only checked or built and for admission, from more than one
 * thread, and its block may yet be dropped. So it must be deterministic and keep all its effects in {@link HostState}.
 * An exception stops the validator.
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
        /** This host cannot tell: the verdict is {@code Unsupported}. */
        UNSUPPORTED
    }

    /** Executes one transaction. The state is valid only during the call. */
    Decision execute(HostedTransaction transaction, HostState state);
}
