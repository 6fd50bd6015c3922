package dev.tosval.server.method;

import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.history.internal.records.client.Admissions;
import dev.tosval.history.internal.records.transaction.Transaction;
import dev.tosval.server.rpc.RpcException;
import java.util.Set;
import java.util.stream.Stream;

/** Puts our verdicts into the node's error codes, and into its words where clients have only those to go by. */
public final class NodeErrors {
    static final int TOO_BIG = 213;
    static final int NONCE_IN_MEMPOOL = 220;
    static final int ALREADY_IN_MEMPOOL = 228;
    static final int BALANCE_NOT_FOUND = 232;
    static final int ACCOUNT_NOT_FOUND = 237;
    static final int DATA_NOT_FOUND = 264;
    static final int NONCE_OUT_OF_RANGE = 279;
    static final int ALREADY_EXECUTED = 289;

    static final int WRONG_NONCE = 300;

    /** What a sender hears when another transaction of the account came first. */
    public static final Set<Integer> NONCE_TAKEN =
            Set.of(NONCE_IN_MEMPOOL, ALREADY_IN_MEMPOOL, NONCE_OUT_OF_RANGE, ALREADY_EXECUTED, WRONG_NONCE);

    private static final int OTHER = 299;

    private NodeErrors() {}

    /** The node's decoder has two errors for most faults, and says more only of a cell's limits. */
    static RpcException undecodable(Transaction tx) {
        String fault = tx.fault();
        if (fault.contains("cell") && !fault.contains("unknown")) {
            return RpcException.invalidParams(fault);
        }
        boolean aboutSize =
                Stream.of("too soon", "more than", "long", "length", "entries").anyMatch(fault::contains);
        return RpcException.invalidParams(aboutSize ? "Invalid size" : "Invalid value");
    }

    static RpcException of(Admissions.Judged judged) {
        TransactionResult outcome = judged.result();
        if (outcome.verdict() == Verdict.INSUFFICIENT_FUNDS && outcome.reason().contains("never held")) {
            return new RpcException(BALANCE_NOT_FOUND, outcome.toString());
        }
        return new RpcException(code(outcome.verdict()), message(judged));
    }

    private static int code(Verdict verdict) {
        return switch (verdict) {
            case CONTRACT_ALREADY_EXISTS -> 203;
            case CONTRACT_NOT_FOUND -> 204;
            case TX_TOO_BIG -> TOO_BIG;
            case INVALID_REFERENCE_TOPOHEIGHT -> 231;
            case INVALID_TX_FEE -> 235;
            case ACCOUNT_NOT_FOUND -> ACCOUNT_NOT_FOUND;
            case TRANSACTION_EXTRA_DATA_SIZE -> 240;
            case TRANSFER_EXTRA_DATA_SIZE -> 241;
            case INVALID_SIGNATURE -> 254;
            case SMART_CONTRACT_TODO -> 260;
            case OVERFLOW -> 285;
            case SENDER_IS_RECEIVER -> 296;
            case INVALID_NONCE -> WRONG_NONCE;
            case PROOF -> 302;
            case COMMITMENTS -> 305;
            case MULTISIG_NOT_CONFIGURED -> 306;
            case MULTISIG_PARTICIPANTS -> 307;
            case MULTISIG_THRESHOLD -> 308;
            case INVALID_FORMAT -> 309;
            case MULTISIG_NOT_FOUND -> 312;
            case NO_ROOM -> RpcException.TRY_AGAIN;
            default -> OTHER;
        };
    }

    private static String message(Admissions.Judged judged) {
        TransactionResult outcome = judged.result();
        String first = Long.toUnsignedString(judged.first());
        String second = Long.toUnsignedString(judged.second());
        return switch (outcome.verdict()) {
            case AGENT_ACCOUNT_UNAUTHORIZED -> "Agent account unauthorized";
            case AGENT_ACCOUNT_FROZEN -> "Agent account is frozen";
            case AGENT_ACCOUNT_POLICY_VIOLATION -> "Agent account policy violation";
            case AGENT_ACCOUNT_INVALID_PARAMETER -> "Agent account invalid parameter";
            case AGENT_ACCOUNT_ALREADY_REGISTERED -> "Agent account already registered";
            case AGENT_ACCOUNT_INVALID_CONTROLLER -> "Invalid agent account controller";
            case AGENT_ACCOUNT_SESSION_KEY_EXPIRED -> "Agent session key expired";
            case AGENT_ACCOUNT_SESSION_KEY_EXISTS -> "Agent session key already exists";
            case AGENT_ACCOUNT_SESSION_KEY_NOT_FOUND -> "Agent session key not found";
            case INVALID_CHAIN_ID -> "Invalid chain ID: expected " + second + ", got " + first;
            case INSUFFICIENT_FUNDS, INSUFFICIENT_FEE_BALANCE ->
                "Insufficient funds: available " + first + ", required " + second;
            case INSUFFICIENT_ENERGY -> "Insufficient energy: required 1";
            default -> outcome.toString();
        };
    }
}
