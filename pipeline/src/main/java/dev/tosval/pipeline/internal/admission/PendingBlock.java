package dev.tosval.pipeline.internal.admission;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.crypto.KeyCheck;
import dev.tosval.core.internal.engine.BlockExecutor;
import dev.tosval.core.internal.engine.RuleBooks;
import dev.tosval.core.internal.ledger.GlobalsRecord;
import dev.tosval.core.internal.ledger.HeadRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.rules.Outcome;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.rules.Rules;
import dev.tosval.core.internal.rules.Signatures;
import dev.tosval.core.internal.rules.Step;
import dev.tosval.core.internal.rules.Supervisor;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.store.RecordSource;
import dev.tosval.core.store.StateStore;
import dev.tosval.pipeline.internal.signer.KnownSignatures;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The block after the tip, which is never committed. Transactions can be added to it, but taken out only all together.
 * Its caller holds the pool's lock and the store's read lock.
 */
final class PendingBlock {
    static final int ANY_SIZE = Integer.MAX_VALUE;

    private static final Signatures UNVERIFIED = new Unverified();

    private final Ledger ledger;
    private final Rules rules;
    private final KnownSignatures signatures;
    private final boolean isUnderNodeRules;
    private long topoheight;

    PendingBlock(StateStore store, KnownSignatures signatures, HostHandler handler, @Nullable Supervisor supervisor) {
        this.signatures = signatures;
        ledger = new Ledger(store);
        isUnderNodeRules = HeadRecord.rules(ledger.head()) == RuleBook.NODE;
        rules = RuleBooks.rulesOf(ledger, handler, supervisor);
    }

    /** Forgets what was read from the store, which has changed. */
    void moveToTip() {
        ledger.overlay().clear();
        topoheight = GlobalsRecord.topoheight(ledger.globals()) + 1;
    }

    void empty() {
        ledger.overlay().undoBlock();
        rules.blockClosed(false);
    }

    /** Adds the transaction if it is accepted and no larger than {@code room}. */
    boolean add(Evidence evidence, Outcome outcome, int room) {
        rules.beginBlock(topoheight, Purpose.ADMIT);
        return rules.judge(evidence.tx(), signaturesOf(evidence), evidence, outcome, room);
    }

    /** Judges as {@link #add} does, and changes nothing. */
    boolean wouldAdd(Evidence evidence, Outcome outcome, int room) {
        return judgeAndUndo(evidence, signaturesOf(evidence), outcome, room);
    }

    /** Runs the checks that come before the signature's. The outcome means something only if one fails. */
    boolean passesUnsigned(Evidence evidence, Outcome outcome) {
        judgeAndUndo(evidence, UNVERIFIED, outcome, ANY_SIZE);
        return outcome.failedStep() == Step.SIGNER;
    }

    private boolean judgeAndUndo(Evidence evidence, Signatures known, Outcome outcome, int room) {
        rules.beginBlock(topoheight, Purpose.DRY_RUN);
        boolean accepted = rules.judge(evidence.tx(), known, evidence, outcome, room);
        if (accepted) {
            rules.undoTransaction();
        }
        return accepted;
    }

    /** Returns whether the source's own key signed. The search for the signer must be over. */
    boolean isOwners(Evidence evidence) {
        return signaturesOf(evidence).check(evidence.tx().source()) == KeyCheck.VALID;
    }

    Signatures signaturesOf(Evidence evidence) {
        return signatures.of(evidence.signed);
    }

    /** Reads the state with what the transactions have spent, which the node's rules take only at a block's end. */
    <T> T read(Function<RecordSource, T> reader) {
        if (!isUnderNodeRules) {
            return reader.apply(ledger.overlay());
        }
        rules.beginBlock(topoheight, Purpose.DRY_RUN);
        ledger.overlay().beginTransaction();
        rules.settleBalances();
        T result = reader.apply(ledger.overlay());
        ledger.overlay().undoTransaction();
        return result;
    }

    /** Returns the bytes that a valid block has for transactions and their hashes. Only the node's rules limit them. */
    int room() {
        return isUnderNodeRules ? BlockExecutor.BUILD_ROOM : ANY_SIZE;
    }

    Ledger ledger() {
        return ledger;
    }

    long topoheight() {
        return topoheight;
    }

    /** Stops the rules at the first question about a signature. */
    private static final class Unverified implements Signatures {
        @Override
        public KeyCheck check(Bytes32 key) {
            return KeyCheck.NOT_A_POINT;
        }

        @Override
        public long likelyKeyId() {
            return 0;
        }

        @Override
        public boolean isKnownSigner(Bytes32 key) {
            return false;
        }

        @Override
        public int findSigner(Row directory) {
            return NO_SIGNER;
        }

        @Override
        public KeyCheck checkCosignature(int entry, Bytes32 key) {
            return KeyCheck.INVALID;
        }
    }
}
