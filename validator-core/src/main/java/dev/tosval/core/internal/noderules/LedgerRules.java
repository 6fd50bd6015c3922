package dev.tosval.core.internal.noderules;

import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.proof.Proofs;
import dev.tosval.core.internal.rules.Guards;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.core.internal.rules.Outcome;
import dev.tosval.core.internal.rules.Rules;
import dev.tosval.core.internal.rules.Signatures;
import dev.tosval.core.internal.rules.Step;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Runs the blocks of a node's ledger by execution alone. The node verified each against whatever its tip was when the block
 * arrived, which nothing records. So the checks that depend on that tip are left out, and the others are only reported.
 */
public final class LedgerRules extends Rules {
    /** What a payload's check may find at our tip and not at the node's. */
    private static final Set<Verdict> TIP_DEPENDENT = EnumSet.of(
            Verdict.NAME_ALREADY_REGISTERED, Verdict.ACCOUNT_ALREADY_HAS_NAME, Verdict.MULTISIG_NOT_CONFIGURED);

    private final NodeSettlement settlement;
    private final Relay relay;
    private final Outcome check = new Outcome();
    private final Outcome unreported = new Outcome();

    private LedgerRules(NodeSettlement settlement, Relay relay) {
        super(settlement, List.of(), HostHandler.NONE, null);
        this.settlement = settlement;
        this.relay = relay;
    }

    public static Rules of(Ledger ledger, Follower follower) {
        Relay relay = new Relay(follower);
        return new LedgerRules(new NodeSettlement(ledger, relay), relay);
    }

    @Override
    public void forgetBlock() {
        super.forgetBlock();
        relay.index = 0;
    }

    @Override
    public boolean judge(TransactionView tx, Signatures signatures, Proofs proofs, Outcome outcome, int room) {
        Judgement j = begin(tx, proofs, outcome);
        check.start(tx);
        Fate fate = run(j, tx, signatures, outcome);
        if (fate == Fate.UNDECODABLE || fate == Fate.SKIPPED || fate == Fate.MALFORMED) {
            undoTransaction();
        }
        relay.follower.ran(
                relay.index++, tx, fate, fate == Fate.UNDECODABLE || fate == Fate.MALFORMED ? outcome : check, outcome);
        return fate == Fate.EXECUTED;
    }

    private Fate run(Judgement j, TransactionView tx, Signatures signatures, Outcome outcome) {
        Guards guards = guards();
        if (!passes(Step.DECODING, guards.decodes())) {
            return Fate.UNDECODABLE;
        }
        if (!passes(Step.SOURCE, guards.findSourceAndPayer()) || !passes(Step.NONCE, guards.nonceIsNext())) {
            return Fate.SKIPPED;
        }
        boolean isContract = TransactionTypes.isContract(tx.type());
        if (!passes(Step.PAYLOAD, guards.checkPayload())) {
            if (!isContract && !TIP_DEPENDENT.contains(outcome.verdict())) {
                return Fate.MALFORMED;
            }
            guards.listSpending();
        }
        verify(j, guards, signatures);

        j.reportTo(outcome);
        outcome.signedBy(check.signer(), check.keyId());
        if (isContract) {
            settlement.skipListed(tx);
            passes(Step.EXECUTION, outcome.reject(Verdict.UNSUPPORTED, "type {} needs a VM", tx.type()));
            return Fate.UNSUPPORTED;
        }
        if (passes(Step.EXECUTION, settlement.executeListed(j, guards.payload()))) {
            outcome.paidBy(j.payerAddress());
            return Fate.EXECUTED;
        }
        return settlement.usedNonce() ? Fate.FAILED : Fate.UNFUNDED;
    }

    private void verify(Judgement j, Guards guards, Signatures signatures) {
        j.reportTo(check);
        if (!isAuthorized(guards, signatures)) {
            j.reportTo(unreported);
        }
        // The ciphertexts come out of the proofs, so these are checked whatever else has failed.
        passes(Step.PROOFS, guards.payload().checkProofs(j));
        j.reportTo(unreported);
        settlement.lowerFigures(j);
        if (guards.payload().checkSigned(j)) {
            guards.payload().applyVerified(j);
        }
    }

    private boolean isAuthorized(Guards guards, Signatures signatures) {
        return passes(Step.SIGNER, guards.findSigner(signatures))
                && passes(Step.NOT_FROZEN, guards.isNotFrozen())
                && passes(Step.ROLE, guards.roleMaySend())
                && passes(Step.SESSION_SCOPE, guards.scopeCanBeCounted() && guards.isWithinScope())
                && passes(Step.MULTISIG, guards.isCosigned(signatures))
                && passes(Step.CHAIN_ID, guards.isForThisChain())
                && passes(Step.SIZE, guards.isWithinSizeLimit())
                && passes(Step.FEE_TYPE, guards.feeTypeSuits())
                && passes(Step.MINIMUM_FEE, guards.offersMinimumFee());
    }

    /** Passes the settlement's events on, with the transaction's place in the block. */
    private static final class Relay implements Witness {
        final Follower follower;
        int index;

        Relay(Follower follower) {
            this.follower = follower;
        }

        @Override
        public void lost(Bytes32 address, Bytes32 asset, long amount) {
            follower.lost(index, address, asset, amount);
        }

        @Override
        public void recordLowered(Bytes32 address, long amount) {
            follower.recordLowered(index, address, amount);
        }

        @Override
        public void unpaid(Bytes32 address, Bytes32 asset, long owed, long paid) {
            follower.unpaid(address, asset, owed, paid);
        }

        @Override
        public boolean excuses(Bytes32 address, String fault) {
            follower.fault(address, fault);
            return true;
        }
    }
}
