package dev.tosval.core.block;

/** What the rules say of a transaction. Later releases may add verdicts. */
public enum Verdict {
    /** Every check passed and the state changed. */
    ACCEPTED("Accepted", 0x0000),
    /** The bytes do not decode, or fields contradict each other. */
    INVALID_FORMAT("InvalidFormat", 0x0100),
    /** Larger than 1,048,576 bytes. */
    TX_TOO_BIG("TxTooBig", 0x0100),
    /** Made for another chain. */
    INVALID_CHAIN_ID("InvalidChainId", 0x0102),
    /** No key of the account, or not the participant named, made the signature. */
    INVALID_SIGNATURE("InvalidSignature", 0x0103),
    /** An amount of 0. */
    INVALID_TRANSFER_AMOUNT("InvalidTransferAmount", 0x0105),
    /** A shield of less than 100 TOS. */
    SHIELD_AMOUNT_TOO_LOW("ShieldAmountTooLow", 0x0105),
    /** Not a whole number of TOS. */
    INVALID_ENERGY_AMOUNT("InvalidEnergyAmount", 0x0105),
    /** The controller is zero, the owner or unchanged. */
    AGENT_ACCOUNT_INVALID_CONTROLLER("AgentAccountInvalidController", 0x0107),
    /** A key that had to be tried is not a point, or a privacy proof fails. */
    PROOF("Proof", 0x0107),
    /** A fee where there must be none. */
    INVALID_FEE("InvalidFee", 0x0107),
    /** The reference is in the future. */
    INVALID_REFERENCE_TOPOHEIGHT("InvalidReferenceTopoheight", 0x0107),
    /** One entry has too much extra data. */
    TRANSFER_EXTRA_DATA_SIZE("TransferExtraDataSize", 0x0107),
    /** The entries together have too much extra data. */
    TRANSACTION_EXTRA_DATA_SIZE("TransactionExtraDataSize", 0x0107),
    /** A threshold above the number of participants. */
    MULTISIG_THRESHOLD("MultiSigThreshold", 0x0107),
    /** Wrong participants, or the wrong number of them. */
    MULTISIG_PARTICIPANTS("MultiSigParticipants", 0x0107),
    /** The account has no multisig. */
    MULTISIG_NOT_CONFIGURED("MultiSigNotConfigured", 0x0107),
    /** The co-signatures are missing. */
    MULTISIG_NOT_FOUND("MultiSigNotFound", 0x0107),
    /** More than 10 TOS of gas. */
    MAX_GAS_REACHED("MaxGasReached", 0x0107),
    /** A name has a character it may not have. */
    INVALID_NAME_CHARACTER("InvalidNameCharacter", 0x0107),
    /** A name does not start with a letter. */
    INVALID_NAME_START("InvalidNameStart", 0x0107),
    /** A name ends with a separator. */
    INVALID_NAME_END("InvalidNameEnd", 0x0107),
    /** A name has two separators in a row. */
    CONSECUTIVE_SEPARATORS("ConsecutiveSeparators", 0x0107),
    /** The name is reserved. */
    RESERVED_NAME("ReservedName", 0x0107),
    /** The name looks like an address or an authority. */
    CONFUSING_NAME("ConfusingName", 0x0107),
    /** A shield of an asset other than TOS. */
    INVALID_SHIELD_ASSET("InvalidShieldAsset", 0x0107),
    /** No delegatee, or one listed twice. */
    INVALID_DELEGATEES("InvalidDelegatees", 0x0107),
    /** An unfreeze does not name a record that exists. */
    INVALID_UNFREEZE("InvalidUnfreeze", 0x0107),
    /** More than 32 records or pending unfreezes. */
    ENERGY_RECORD_LIMIT("EnergyRecordLimit", 0x0107),
    /** No unfreeze has finished its cool-down. */
    NOTHING_TO_WITHDRAW("NothingToWithdraw", 0x0107),
    /** Not the account's next nonce. A result's code is 0x0111 when the nonce is too high. */
    INVALID_NONCE("InvalidNonce", 0x0110),
    /** The source cannot cover what it spends. */
    INSUFFICIENT_FUNDS("InsufficientFunds", 0x0300),
    /** Below the minimum fee. */
    INVALID_TX_FEE("InvalidTxFee", 0x0301),
    /** Below the fee for a name. */
    INSUFFICIENT_TNS_FEE("InsufficientTnsFee", 0x0301),
    /** The source cannot cover the fee. */
    INSUFFICIENT_FEE_BALANCE("InsufficientFeeBalance", 0x0301),
    /** The source has no energy. */
    INSUFFICIENT_ENERGY("InsufficientEnergy", 0x0302),
    /** Less is frozen than the amount. */
    INSUFFICIENT_FROZEN("InsufficientFrozen", 0x0303),
    /** The frozen TOS is still locked. */
    FREEZE_LOCKED("FreezeLocked", 0x0303),
    /** A sum exceeds 2^64 - 1. */
    OVERFLOW("Overflow", 0x0304),
    /** The signer's role may not do this. */
    AGENT_ACCOUNT_UNAUTHORIZED("AgentAccountUnauthorized", 0x0400),
    /** The agent account is frozen. */
    AGENT_ACCOUNT_FROZEN("AgentAccountFrozen", 0x0400),
    /** Outside the session key's scope. */
    AGENT_ACCOUNT_POLICY_VIOLATION("AgentAccountPolicyViolation", 0x0400),
    /** An agent payload has a value it may not have. */
    AGENT_ACCOUNT_INVALID_PARAMETER("AgentAccountInvalidParameter", 0x0400),
    /** The session key has expired. */
    AGENT_ACCOUNT_SESSION_KEY_EXPIRED("AgentAccountSessionKeyExpired", 0x0400),
    /** The session key or its id is already stored. */
    AGENT_ACCOUNT_SESSION_KEY_EXISTS("AgentAccountSessionKeyExists", 0x0400),
    /** No session key has that id. */
    AGENT_ACCOUNT_SESSION_KEY_NOT_FOUND("AgentAccountSessionKeyNotFound", 0x0400),
    /** The source does not exist. */
    ACCOUNT_NOT_FOUND("AccountNotFound", 0x0400),
    /** A delegatee does not exist. */
    DELEGATEE_NOT_FOUND("DelegateeNotFound", 0x0400),
    /** The account is already an agent account. */
    AGENT_ACCOUNT_ALREADY_REGISTERED("AgentAccountAlreadyRegistered", 0x0401),
    /** The name has an owner. */
    NAME_ALREADY_REGISTERED("NameAlreadyRegistered", 0x0405),
    /** The source has a name. */
    ACCOUNT_ALREADY_HAS_NAME("AccountAlreadyHasName", 0x0405),
    /** A contract is already at that address. */
    CONTRACT_ALREADY_EXISTS("ContractAlreadyExists", 0x0405),
    /** The source pays itself. */
    SENDER_IS_RECEIVER("SenderIsReceiver", 0x0409),
    /** No contract is at that address. */
    CONTRACT_NOT_FOUND("ContractNotFound", 0x0500),
    /** Escrow: an empty task id, or a challenge without a reason. */
    INVALID_ESCROW_TEXT("InvalidEscrowText", 0x0100),
    /** Escrow: an amount of 0, or more than is held. */
    INVALID_ESCROW_AMOUNT("InvalidEscrowAmount", 0x0105),
    /** Escrow: less than the terms ask of a challenge. */
    CHALLENGE_DEPOSIT_TOO_LOW("ChallengeDepositTooLow", 0x0105),
    /** Escrow: a timeout, window, deposit rate or arbitration that cannot be used. */
    INVALID_ESCROW_TERMS("InvalidEscrowTerms", 0x0107),
    /** Escrow: only the payee may refund before the timeout. */
    ESCROW_TIMEOUT_NOT_REACHED("EscrowTimeoutNotReached", 0x0107),
    /** Escrow: the challenge comes too late. */
    CHALLENGE_WINDOW_EXPIRED("ChallengeWindowExpired", 0x0107),
    /** Escrow: the source is not the party that may do this. */
    ESCROW_UNAUTHORIZED("EscrowUnauthorized", 0x0200),
    /** Escrow: none has that id. */
    ESCROW_NOT_FOUND("EscrowNotFound", 0x0402),
    /** Escrow: its state does not allow this. */
    ESCROW_WRONG_STATE("EscrowWrongState", 0x0403),
    /** Escrow: the starting state already held one under this transaction's hash. */
    ESCROW_ALREADY_EXISTS("EscrowAlreadyExists", 0x0405),
    /** Trust: a value that the operation does not take, or that would change nothing. */
    TRUST_INVALID_PARAMETER("TrustInvalidParameter", 0x8001),
    /** Trust: the source, or the key that signed for it, may not do this. */
    TRUST_UNAUTHORIZED("TrustUnauthorized", 0x8002),
    /** Trust: no identity has that number. */
    IDENTITY_NOT_FOUND("IdentityNotFound", 0x8003),
    /** Trust: the identity has no room for another operator or metadata entry. */
    IDENTITY_FULL("IdentityFull", 0x8004),
    /** Trust: an identity's owner, operator or account may not rate or validate it. */
    SELF_ASSESSMENT("SelfAssessment", 0x8005),
    /** Trust: the authorization is for something else, or its signer did not or may not sign it. */
    INVALID_FEEDBACK_AUTHORIZATION("InvalidFeedbackAuthorization", 0x8006),
    /** Trust: the authorization is past its expiry or its index limit. */
    FEEDBACK_AUTHORIZATION_EXPIRED("FeedbackAuthorizationExpired", 0x8007),
    /** Trust: the signer does not hold the mandate that the authorization names. */
    FEEDBACK_AUTHORIZATION_VOID("FeedbackAuthorizationVoid", 0x8008),
    /** Trust: the client has given no feedback with that index. */
    FEEDBACK_NOT_FOUND("FeedbackNotFound", 0x8009),
    /** Trust: the feedback is already revoked. */
    FEEDBACK_ALREADY_REVOKED("FeedbackAlreadyRevoked", 0x800A),
    /** Trust: the identity has no validation request with that hash. */
    VALIDATION_NOT_FOUND("ValidationNotFound", 0x800B),
    /** Trust: the identity already has a validation request with that hash. */
    VALIDATION_ALREADY_REQUESTED("ValidationAlreadyRequested", 0x800C),
    /** Every check we can make passed, but the rest needs a VM. */
    UNSUPPORTED("Unsupported", 0xFF01),
    /** The host's handler refused a contract or privacy transaction. */
    REJECTED_BY_HOST("RejectedByHost", 0xFF02),
    /** Valid, but refused at admission or in block building. Never given in a block. */
    REFUSED_BY_POLICY("RefusedByPolicy", 0xFF03),
    /** Valid, but the block being built or the mempool is full. Never given in a block. */
    NO_ROOM("NoRoom", 0xFF04),
    /** Contracts are not enabled on mainnet. */
    SMART_CONTRACT_TODO("SmartContractTodo", 0xFFFF),
    /** An encrypted transfer of an asset other than UNO, or with the wrong source commitments. */
    COMMITMENTS("Commitments", 0x0107);

    private final String label;
    private final int code;

    Verdict(String label, int code) {
        this.label = label;
        this.code = code;
    }

    /** Returns the name that verdict files and block commitments use. */
    public String label() {
        return label;
    }

    /** Returns the error code of the public test vectors. Several verdicts share one. */
    public int code() {
        return code;
    }
}
