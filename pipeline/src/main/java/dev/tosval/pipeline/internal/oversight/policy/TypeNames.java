package dev.tosval.pipeline.internal.oversight.policy;

import dev.tosval.core.internal.trust.wire.TrustOperation;
import dev.tosval.core.internal.wire.TransactionTypes;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** What policies call the transaction types. A policy's hash covers these names, so none may change. */
public final class TypeNames {
    private static final int FIRST_ESCROW_TYPE = 24;
    private static final String[] NAMES = new String[256];

    static {
        name(TransactionTypes.BURN, "Burn", "Transfers", "MultiSig", "InvokeContract", "DeployContract", "Energy");
        name(TransactionTypes.UNO_TRANSFERS, "UnoTransfers", "ShieldTransfers", "UnshieldTransfers", "RegisterName");
        name(TransactionTypes.AGENT_ACCOUNT, "AgentAccount");
        name(FIRST_ESCROW_TYPE, "CreateEscrow", "DepositEscrow", "ReleaseEscrow", "RefundEscrow", "ChallengeEscrow");
        name(TrustOperation.REGISTER, "RegisterIdentity", "TransferIdentity", "SetUri", "SetMetadata");
        name(TrustOperation.SET_OPERATOR, "SetOperator", "SetLink");
        name(TrustOperation.GIVE_FEEDBACK, "GiveFeedback", "RevokeFeedback", "AppendResponse");
        name(TrustOperation.REQUEST_VALIDATION, "RequestValidation", "AnswerValidation");
    }

    private static final List<String> ALL =
            Arrays.stream(NAMES).filter(Objects::nonNull).toList();

    private TypeNames() {}

    public static String of(int type) {
        String name = NAMES[type];
        return name != null ? name : "Type" + type;
    }

    static List<String> all() {
        return ALL;
    }

    private static void name(int firstType, String... names) {
        System.arraycopy(names, 0, NAMES, firstType, names.length);
    }
}
