package dev.tosval.history.internal.records.transaction;

import dev.tosval.core.Genesis;
import dev.tosval.core.block.SignerRole;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.internal.crypto.KeyCheck;
import dev.tosval.core.internal.crypto.ScalarKernel;
import dev.tosval.core.internal.proof.DirectProofs;
import dev.tosval.core.internal.rules.DirectSignatures;
import dev.tosval.core.internal.rules.Signatures;
import dev.tosval.core.internal.rules.Step;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.Globals;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.StateStore;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/**
 * Explains a transaction without a state. The rules judge it against one made up to let it through, on its own chain, and
 * only what they would say against any state is kept.
 */
public final class Stateless {
    private static final Set<Step> OF_THE_BYTES =
            EnumSet.of(Step.DECODING, Step.SIZE, Step.FEE_TYPE, Step.CONTRACTS_ENABLED, Step.MINIMUM_FEE);

    /** What the payload checks say of what exists. */
    private static final Set<Verdict> OF_THE_STATE =
            EnumSet.of(Verdict.CONTRACT_NOT_FOUND, Verdict.DELEGATEE_NOT_FOUND, Verdict.MULTISIG_NOT_CONFIGURED);

    private Stateless() {}

    public static Explanation explain(byte[] wire, Set<Extension> extensions) {
        TransactionView tx = Transaction.decode(wire, extensions).view();
        Signatures signatures = new DirectSignatures(new ScalarKernel()).of(tx);
        Explanation judged = new Explainer(obligingState(tx, extensions), Long.MAX_VALUE)
                .explain(tx, signatures, new DirectProofs().of(tx));
        boolean bySource = tx.isDecoded() && signatures.check(tx.source()) == KeyCheck.VALID;
        Optional<TransactionResult> certain = judged.outcome()
                .filter(outcome -> judged.checks().stream()
                        .anyMatch(check -> check.result() == Check.Result.FAILED && isCertain(check, outcome, tx)));
        List<Check> checks = new ArrayList<>();
        boolean failed = false;
        for (Check check : judged.checks()) {
            if (failed
                    || OF_THE_BYTES.contains(check.step())
                    || (check.result() == Check.Result.FAILED && certain.isPresent())) {
                checks.add(check);
                failed |= check.result() == Check.Result.FAILED;
            } else {
                boolean passed = check.step() == Step.SIGNER ? bySource : isPlainPayload(check, tx);
                checks.add(new Check(check.step(), passed ? Check.Result.PASSED : Check.Result.NEEDS_STATE, ""));
            }
        }
        Optional<Explanation.SigningKey> signer = bySource
                ? Optional.of(new Explanation.SigningKey(
                        SignerRole.ACCOUNT, 0, tx.source().copy()))
                : Optional.empty();
        return new Explanation(
                judged.fields(), OptionalLong.empty(), certain, signer, checks, List.of(), NodeEffects.NONE);
    }

    private static boolean isCertain(Check failed, TransactionResult outcome, TransactionView tx) {
        return OF_THE_BYTES.contains(failed.step())
                || (failed.step() == Step.PAYLOAD
                        && tx.type() <= TransactionTypes.AGENT_ACCOUNT
                        && !OF_THE_STATE.contains(outcome.verdict()));
    }

    /** Returns whether a check is that of a payload which passed and reads no state. */
    private static boolean isPlainPayload(Check check, TransactionView tx) {
        return check.step() == Step.PAYLOAD
                && check.result() == Check.Result.PASSED
                && (TransactionTypes.hasEntries(tx.type()) || tx.type() == TransactionTypes.BURN);
    }

    private static StateStore obligingState(TransactionView tx, Set<Extension> extensions) {
        MemoryStore store = new MemoryStore(0);
        Genesis genesis = new Genesis(store, extensions);
        if (tx.isDecoded()) {
            genesis.account(new Account(tx.source(), -1, tx.nonce(), 0, 1, 0, ""));
        }
        genesis.finish(new Globals(tx.isDecoded() ? Math.min(tx.chainId(), 3) : 0, 0, 0, 0, 0));
        return store;
    }
}
