package dev.tosval.core.internal.rules;

import static dev.tosval.core.internal.util.Unsigned.above;
import static dev.tosval.core.internal.util.Unsigned.below;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.AgentRecord;
import dev.tosval.core.internal.ledger.GlobalsRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Judges transactions one after another against a ledger, and applies those it accepts. {@link #passesChecks} is the
 * order of the checks: the first that fails gives the verdict. One thread owns an instance.
 */
public final class Rules {
    private static final int MAINNET = 0;
    private static final int NONCE_TOO_HIGH_CODE = 0x0111;

    private final Ledger ledger;
    private final Judgement j;
    private final PayloadRules[] byType = new PayloadRules[256];
    private final List<PayloadRules> extensions = new ArrayList<>();
    private final SignerRules signerRules = new SignerRules();
    private final @Nullable Supervisor supervisor;

    public Rules(Ledger ledger, List<RuleSet> ruleSets, HostHandler handler, @Nullable Supervisor supervisor) {
        this.ledger = ledger;
        this.supervisor = supervisor;
        j = new Judgement(ledger);
        HostExecution host = new HostExecution(handler, ledger);
        assign(new TransferRules(host), TransactionTypes::hasEntries);
        assign(new ContractRules(host), TransactionTypes::isContract);
        byType[TransactionTypes.BURN] = new BurnRules();
        byType[TransactionTypes.MULTISIG] = new MultisigRules();
        byType[TransactionTypes.ENERGY] = new EnergyRules();
        byType[TransactionTypes.REGISTER_NAME] = new NameRules();
        byType[TransactionTypes.AGENT_ACCOUNT] = new AgentRules();
        for (RuleSet ruleSet : ruleSets) {
            extensions.add(ruleSet.newRules());
            assign(extensions.getLast(), ruleSet::hasType);
        }
    }

    private void assign(PayloadRules rules, IntPredicate types) {
        for (int type = 0; type < byType.length; type++) {
            if (types.test(type)) {
                byType[type] = rules;
            }
        }
    }

    public void beginBlock(long topoheight, Purpose purpose) {
        j.topoheight = topoheight;
        j.purpose = purpose;
        j.chainId = GlobalsRecord.chainId(ledger.globals());
    }

    /** Gives the rule sets their turn at the end of the block. */
    public void endBlock() {
        for (int i = 0; i < extensions.size(); i++) {
            ledger.overlay().beginTransaction();
            extensions.get(i).endBlock(ledger, j.topoheight);
        }
    }

    /** Takes back the transaction that was judged last. */
    public void undoTransaction() {
        ledger.overlay().undoTransaction();
    }

    /** Tells the supervisor what became of the block. */
    public void blockClosed(boolean committed) {
        if (supervisor != null) {
            supervisor.blockClosed(j.topoheight, committed);
        }
    }

    /** Fills the outcome, and returns whether the transaction was accepted. The view must be hashed. */
    public boolean judge(TransactionView tx, Signatures signatures, Outcome outcome) {
        return judge(tx, signatures, outcome, Integer.MAX_VALUE);
    }

    /** Judges as above, but turns away a valid transaction that is larger than {@code room}. */
    public boolean judge(TransactionView tx, Signatures signatures, Outcome outcome, int room) {
        j.tx = tx;
        j.outcome = outcome;
        outcome.start(tx);
        ledger.overlay().beginTransaction();
        boolean accepted = passesChecks(tx, signatures)
                && passes(Step.SCREENING, fits(tx, room) && (supervisor == null || supervisor.permits(j)))
                && passes(Step.EXECUTION, execute(tx));
        if (!accepted) {
            ledger.overlay().undoTransaction();
        }
        if (supervisor != null) {
            supervisor.judged(j);
        }
        return accepted;
    }

    private boolean passesChecks(TransactionView tx, Signatures signatures) {
        return passes(Step.DECODING, decodes(tx))
                && passes(Step.SIZE, isWithinSizeLimit(tx))
                && passes(Step.SOURCE, findSourceAndPayer(tx))
                && passes(Step.FEE_TYPE, feeTypeSuits(tx))
                && passes(Step.CONTRACTS_ENABLED, chainAllowsType(tx))
                && passes(Step.MINIMUM_FEE, offersMinimumFee(tx))
                && passes(Step.REFERENCE, referenceIsPast(tx))
                && passes(Step.NONCE, nonceIsNext(tx))
                && passes(Step.FEE_BALANCE, !isExtension(tx) || coversOwnFee())
                && passes(Step.PAYLOAD, checkPayload(tx))
                && passes(Step.CHAIN_ID, isForThisChain(tx))
                && passes(Step.SIGNER, signerRules.findSigner(j, signatures))
                && passes(Step.NOT_FROZEN, SignerRules.isNotFrozen(j))
                && passes(Step.ROLE, SignerRules.roleMaySend(j))
                && passes(Step.SESSION_SCOPE, signerRules.isWithinScope(j))
                && passes(Step.MULTISIG, signerRules.isCosigned(j, signatures))
                && passes(Step.AGENT_PAYLOAD, byType[tx.type()].checkSigned(j))
                && passes(Step.DEBIT_TOTAL, debitsFit())
                && passes(Step.FEE_BALANCE, coversOwnFee())
                && passes(Step.FUNDS, coversDebits(tx))
                && passes(Step.ENERGY, hasEnergyIfNeeded(tx));
    }

    private boolean passes(Step step, boolean passed) {
        if (!passed) {
            j.outcome.failedAt(step);
        }
        return passed;
    }

    private boolean decodes(TransactionView tx) {
        return tx.isDecoded()
                || j.outcome
                        .about(tx.fault())
                        .reject(Verdict.INVALID_FORMAT, "decoding stops at byte {}: {subject}", tx.faultOffset());
    }

    private boolean isWithinSizeLimit(TransactionView tx) {
        return tx.size() <= TransactionView.MAX_SIZE
                || j.outcome.reject(
                        Verdict.TX_TOO_BIG,
                        "the size is {} bytes; the limit is {}",
                        tx.size(),
                        TransactionView.MAX_SIZE);
    }

    private boolean findSourceAndPayer(TransactionView tx) {
        Row source = ledger.account(tx.source());
        if (!source.exists()) {
            return j.outcome
                    .about(tx.source())
                    .reject(Verdict.ACCOUNT_NOT_FOUND, "the source {subject} does not exist");
        }
        j.source = source;
        j.agent = AccountRecord.has(source, AccountRecord.AGENT_PART) ? ledger.agent(tx.source()) : null;
        Bytes32 pool = j.agent == null || tx.fee() == 0 ? null : AgentRecord.energyPool(j.agent, j.payerAddress);
        j.payer = pool == null ? source : ledger.account(pool);
        if (j.payer == source || below(AccountRecord.balance(j.payer), tx.fee())) {
            j.payer = source;
            j.payerAddress.set(tx.source());
        }
        j.ownFee = j.payer == source ? tx.fee() : 0;
        return true;
    }

    private boolean feeTypeSuits(TransactionView tx) {
        if (tx.feeType() == TransactionTypes.FEE_IN_TOS) {
            return true;
        }
        if (tx.feeType() == TransactionTypes.FEE_IN_ENERGY && !TransactionTypes.hasEntries(tx.type())) {
            return j.outcome.reject(
                    Verdict.INVALID_FORMAT, "only transfers may pay with energy, and this is type {}", tx.type());
        }
        if (tx.feeType() == TransactionTypes.FEE_IN_UNO && tx.type() != TransactionTypes.UNO_TRANSFERS) {
            return j.outcome.reject(
                    Verdict.INVALID_FORMAT, "only UNO transfers may pay in UNO, and this is type {}", tx.type());
        }
        return tx.fee() == 0
                || j.outcome.reject(
                        Verdict.INVALID_FEE, "the fee must be 0 when it is not paid in TOS, and is {}", tx.fee());
    }

    private boolean chainAllowsType(TransactionView tx) {
        return !TransactionTypes.isContract(tx.type())
                || j.chainId != MAINNET
                || j.outcome.reject(Verdict.SMART_CONTRACT_TODO, "contracts are not enabled on mainnet");
    }

    private boolean offersMinimumFee(TransactionView tx) {
        boolean exempt = tx.type() == TransactionTypes.ENERGY || tx.feeType() == TransactionTypes.FEE_IN_ENERGY;
        return exempt
                || !below(tx.fee(), tx.minimumFee())
                || j.outcome.reject(
                        Verdict.INVALID_TX_FEE, "the fee is {}; the minimum is {}", tx.fee(), tx.minimumFee());
    }

    private boolean referenceIsPast(TransactionView tx) {
        return !above(tx.referenceTopoheight(), j.tip())
                || j.outcome.reject(
                        Verdict.INVALID_REFERENCE_TOPOHEIGHT,
                        "the reference is to topoheight {}; the tip is {}",
                        tx.referenceTopoheight(),
                        j.tip());
    }

    private boolean nonceIsNext(TransactionView tx) {
        long next = AccountRecord.nonce(j.source);
        if (tx.nonce() == next) {
            return true;
        }
        j.outcome.reject(Verdict.INVALID_NONCE, "the nonce is {}; the account's next is {}", tx.nonce(), next);
        if (above(tx.nonce(), next)) {
            j.outcome.overrideCode(NONCE_TOO_HIGH_CODE);
        }
        return false;
    }

    private static boolean isExtension(TransactionView tx) {
        return tx.type() > TransactionTypes.AGENT_ACCOUNT;
    }

    private boolean checkPayload(TransactionView tx) {
        PayloadRules payload = byType[tx.type()];
        if (!payload.check(j)) {
            return false;
        }
        j.spending().clear();
        payload.listSpending(j, j.spending());
        if (j.ownFee != 0) {
            j.spending().spend(Ledger.TOS, j.ownFee);
        }
        return true;
    }

    private boolean isForThisChain(TransactionView tx) {
        return tx.chainId() == j.chainId
                || j.outcome.reject(
                        Verdict.INVALID_CHAIN_ID, "the chain id is {}; this chain's is {}", tx.chainId(), j.chainId);
    }

    private boolean debitsFit() {
        return !j.spending().debitOverflows()
                || j.outcome.reject(Verdict.OVERFLOW, "the amounts of one asset add up to more than 2^64 - 1");
    }

    private boolean coversOwnFee() {
        long balance = AccountRecord.balance(j.source);
        return !below(balance, j.ownFee)
                || j.outcome.reject(
                        Verdict.INSUFFICIENT_FEE_BALANCE, "the source holds {}; the fee is {}", balance, j.ownFee);
    }

    private boolean coversDebits(TransactionView tx) {
        Spending spending = j.spending();
        for (int i = 0; i < spending.assetCount(); i++) {
            if (!spending.isDebited(i)) {
                continue;
            }
            Bytes32 asset = spending.asset(i);
            Row row = sourceBalance(tx, asset);
            if (!row.exists() || below(AccountRecord.balance(row), spending.debit(i))) {
                Outcome outcome = asset.isZero() ? j.outcome.about("TOS") : j.outcome.about(asset);
                return row.exists()
                        ? outcome.reject(
                                Verdict.INSUFFICIENT_FUNDS,
                                "the source holds {} units of {subject}; this needs {}",
                                AccountRecord.balance(row),
                                spending.debit(i))
                        : outcome.reject(Verdict.INSUFFICIENT_FUNDS, "the source has never held the asset {subject}");
            }
        }
        return true;
    }

    private boolean hasEnergyIfNeeded(TransactionView tx) {
        return tx.feeType() != TransactionTypes.FEE_IN_ENERGY
                || AccountRecord.energy(j.source) != 0
                || j.outcome.reject(Verdict.INSUFFICIENT_ENERGY, "the source pays with energy and has none");
    }

    private boolean fits(TransactionView tx, int room) {
        return tx.size() <= room
                || j.outcome.reject(
                        Verdict.NO_ROOM, "it takes {} bytes; there is room for {}", tx.size(), Math.max(room, 0));
    }

    private boolean execute(TransactionView tx) {
        AccountRecord.setNonce(j.source, tx.nonce() + 1);
        Spending spending = j.spending();
        for (int i = 0; i < spending.assetCount(); i++) {
            if (spending.isDebited(i)) {
                debit(sourceBalance(tx, spending.asset(i)), spending.debit(i));
            }
        }
        if (j.payer != j.source) {
            debit(j.payer, tx.fee());
        }
        if (tx.feeType() == TransactionTypes.FEE_IN_ENERGY) {
            AccountRecord.setEnergy(j.source, AccountRecord.energy(j.source) - 1);
        }
        j.outcome.paidBy(j.payerAddress);
        return byType[tx.type()].apply(j);
    }

    private Row sourceBalance(TransactionView tx, Bytes32 asset) {
        return asset.isZero() ? j.source : ledger.balance(tx.source(), asset);
    }

    private static void debit(Row row, long amount) {
        AccountRecord.setBalance(row, AccountRecord.balance(row) - amount);
    }
}
