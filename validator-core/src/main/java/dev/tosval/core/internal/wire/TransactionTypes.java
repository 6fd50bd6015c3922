package dev.tosval.core.internal.wire;

/** The numbers that the wire gives to transaction types, their variants and fee types. */
public final class TransactionTypes {
    public static final int BURN = 0;
    public static final int TRANSFERS = 1;
    public static final int MULTISIG = 2;
    public static final int INVOKE_CONTRACT = 3;
    public static final int DEPLOY_CONTRACT = 4;
    public static final int ENERGY = 5;
    public static final int UNO_TRANSFERS = 18;
    public static final int SHIELD_TRANSFERS = 19;
    public static final int UNSHIELD_TRANSFERS = 20;
    public static final int REGISTER_NAME = 21;
    public static final int AGENT_ACCOUNT = 23;

    public static final int FEE_IN_TOS = 0;
    public static final int FEE_IN_ENERGY = 1;
    public static final int FEE_IN_UNO = 2;

    private TransactionTypes() {}

    public static boolean isContract(int type) {
        return type == INVOKE_CONTRACT || type == DEPLOY_CONTRACT;
    }

    /** Returns whether the type is an opt-in rule set's, if it is any. */
    public static boolean isExtension(int type) {
        return type > AGENT_ACCOUNT;
    }

    public static boolean isPrivacy(int type) {
        return type >= UNO_TRANSFERS && type <= UNSHIELD_TRANSFERS;
    }

    /** Returns whether the payload is a list of transfer entries, public or private. */
    public static boolean hasEntries(int type) {
        return type == TRANSFERS || isPrivacy(type);
    }

    /** Returns whether executing the type needs a VM or a proof system. */
    public static boolean isHosted(int type) {
        return isContract(type) || isPrivacy(type);
    }
}
