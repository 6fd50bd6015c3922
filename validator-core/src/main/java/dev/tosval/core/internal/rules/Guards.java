package dev.tosval.core.internal.rules;

import static dev.tosval.core.internal.primitive.Unsigned.above;
import static dev.tosval.core.internal.primitive.Unsigned.below;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;

/**
 * The checks that both rule books make of the transaction in hand. {@link Rules} has their order. One that returns false
 * has put the rejection in the outcome.
 */
public final class Guards {
    private static final int MAINNET = 0;
    private static final int NONCE_TOO_HIGH_CODE = 0x0111;

    private final Judgement j;
    private final PayloadRules[] byType;
    private final SignerRules signerRules = new SignerRules();

    Guards(Judgement j, PayloadRules[] byType) {
        this.j = j;
        this.byType = byType;
    }

    /** Returns the rules of the transaction's type. */
    public PayloadRules payload() {
        return byType[j.tx.type()];
    }

    public boolean decodes() {
        return j.tx.isDecoded()
                || j.outcome
                        .about(j.tx.fault())
                        .reject(Verdict.INVALID_FORMAT, "decoding stops at byte {}: {subject}", j.tx.faultOffset());
    }

    public boolean isWithinSizeLimit() {
        return j.tx.size() <= TransactionView.MAX_SIZE
                || j.outcome.reject(
                        Verdict.TX_TOO_BIG,
                        "the size is {} bytes; the limit is {}",
                        j.tx.size(),
                        TransactionView.MAX_SIZE);
    }

    public boolean findSourceAndPayer() {
        if (!j.findSource()) {
            return j.outcome
                    .about(j.tx.source())
                    .reject(Verdict.ACCOUNT_NOT_FOUND, "the source {subject} does not exist");
        }
        Bytes32 pool = j.pool();
        j.paidBy(pool != null && j.settlement.poolPays(j, pool) ? pool : j.tx.source());
        return true;
    }

    public boolean feeTypeSuits() {
        if (j.tx.feeType() == TransactionTypes.FEE_IN_TOS) {
            return true;
        }
        if (j.tx.feeType() == TransactionTypes.FEE_IN_ENERGY && !TransactionTypes.hasEntries(j.tx.type())) {
            return j.outcome.reject(
                    Verdict.INVALID_FORMAT, "only transfers may pay with energy, and this is type {}", j.tx.type());
        }
        if (j.tx.feeType() == TransactionTypes.FEE_IN_UNO && j.tx.type() != TransactionTypes.UNO_TRANSFERS) {
            return j.outcome.reject(
                    Verdict.INVALID_FORMAT, "only UNO transfers may pay in UNO, and this is type {}", j.tx.type());
        }
        return j.tx.fee() == 0
                || j.outcome.reject(
                        Verdict.INVALID_FEE, "the fee must be 0 when it is not paid in TOS, and is {}", j.tx.fee());
    }

    public boolean chainAllowsType() {
        return !TransactionTypes.isContract(j.tx.type())
                || j.chainId != MAINNET
                || j.outcome.reject(Verdict.SMART_CONTRACT_TODO, "contracts are not enabled on mainnet");
    }

    public boolean offersMinimumFee() {
        boolean exempt = j.tx.type() == TransactionTypes.ENERGY || j.tx.feeType() == TransactionTypes.FEE_IN_ENERGY;
        return exempt
                || !below(j.tx.fee(), j.tx.minimumFee())
                || j.outcome.reject(
                        Verdict.INVALID_TX_FEE, "the fee is {}; the minimum is {}", j.tx.fee(), j.tx.minimumFee());
    }

    public boolean referenceIsPast() {
        return !above(j.tx.referenceTopoheight(), j.tip())
                || j.outcome.reject(
                        Verdict.INVALID_REFERENCE_TOPOHEIGHT,
                        "the reference is to topoheight {}; the tip is {}",
                        j.tx.referenceTopoheight(),
                        j.tip());
    }

    public boolean nonceIsNext() {
        long next = AccountRecord.nonce(j.source);
        if (j.tx.nonce() == next) {
            return true;
        }
        j.outcome.reject(Verdict.INVALID_NONCE, "the nonce is {}; the account's next is {}", j.tx.nonce(), next);
        if (above(j.tx.nonce(), next)) {
            j.outcome.overrideCode(NONCE_TOO_HIGH_CODE);
        }
        return false;
    }

    public boolean checkPayload() {
        if (!payload().check(j)) {
            return false;
        }
        listSpending();
        return true;
    }

    public void listSpending() {
        j.spending().clear();
        payload().listSpending(j, j.spending());
        if (j.ownFee != 0) {
            j.spending().spend(Ledger.TOS, j.ownFee);
        }
    }

    public boolean isForThisChain() {
        return j.tx.chainId() == j.chainId
                || j.outcome.reject(
                        Verdict.INVALID_CHAIN_ID, "the chain id is {}; this chain's is {}", j.tx.chainId(), j.chainId);
    }

    public boolean findSigner(Signatures signatures) {
        return signerRules.findSigner(j, signatures);
    }

    public boolean isNotFrozen() {
        return SignerRules.isNotFrozen(j);
    }

    public boolean roleMaySend() {
        return SignerRules.roleMaySend(j);
    }

    public boolean scopeCanBeCounted() {
        return !bySessionKey() || SessionScope.canBeCounted(j);
    }

    boolean scopeKnowsPayer() {
        return !bySessionKey() || j.settlement.knowsPayer(j);
    }

    public boolean isWithinScope() {
        return !bySessionKey() || SessionScope.allows(signerRules.sessionKey(), j);
    }

    public boolean isCosigned(Signatures signatures) {
        return signerRules.isCosigned(j, signatures);
    }

    public boolean debitsFit() {
        return !j.spending().debitOverflows()
                || j.outcome.reject(Verdict.OVERFLOW, "the amounts of one asset add up to more than 2^64 - 1");
    }

    public boolean fits(int room) {
        return j.tx.size() <= room
                || j.outcome.reject(
                        Verdict.NO_ROOM, "it takes {} bytes; there is room for {}", j.tx.size(), Math.max(room, 0));
    }

    private boolean bySessionKey() {
        return j.outcome.signer() == SignerRole.SESSION;
    }
}
