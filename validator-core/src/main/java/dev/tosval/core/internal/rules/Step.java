package dev.tosval.core.internal.rules;

/** The checks, in the order they are made. A rule set's own types have {@link #FEE_BALANCE} before {@link #PAYLOAD} too. */
public enum Step {
    DECODING("the bytes decode"),
    SIZE("the size is within the limit"),
    SOURCE("the source exists"),
    FEE_TYPE("the fee type suits the transaction"),
    CONTRACTS_ENABLED("the chain allows the type"),
    MINIMUM_FEE("the fee is at least the minimum"),
    REFERENCE("the reference is not in the future"),
    NONCE("the nonce is the account's next"),
    PAYLOAD("the payload is well formed"),
    CHAIN_ID("the chain id is this chain's"),
    SIGNER("a key of the account signed"),
    NOT_FROZEN("the account is not frozen for this signer"),
    ROLE("the signer's role may send the payload"),
    SESSION_SCOPE("a session key stays within its scope"),
    MULTISIG("the co-signatures are as configured"),
    AGENT_PAYLOAD("the signer may make this change"),
    DEBIT_TOTAL("no debit overflows"),
    FEE_BALANCE("the source covers its own fee"),
    FUNDS("the source covers every debit"),
    ENERGY("the source has energy if it pays with it"),
    PROOFS("the privacy proofs hold"),
    SCREENING("admission or block building lets it in"),
    EXECUTION("the state change succeeds");

    private final String description;

    Step(String description) {
        this.description = description;
    }

    /** Returns what holds when the check passes. */
    public String description() {
        return description;
    }
}
