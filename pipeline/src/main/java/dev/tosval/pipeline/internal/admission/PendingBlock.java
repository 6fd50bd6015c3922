package dev.tosval.pipeline.internal.admission;

import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.crypto.KeyCheck;
import dev.tosval.core.internal.engine.RuleSets;
import dev.tosval.core.internal.ledger.GlobalsRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.rules.Outcome;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.rules.Rules;
import dev.tosval.core.internal.rules.Signatures;
import dev.tosval.core.internal.rules.Step;
import dev.tosval.core.internal.rules.Supervisor;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.pipeline.internal.shared.SharedStore;
import dev.tosval.pipeline.internal.signer.KnownSignatures;
import dev.tosval.pipeline.internal.signer.Signed;
import dev.tosval.pipeline.internal.signer.Signing;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The admitted transactions, applied to the tip as a block that is never committed. Its caller holds the pool's lock and
 * the store's read lock, and calls {@link #followTip} first.
 */
final class PendingBlock {
    private static final int MAX_BYTES = Block.MAX_BYTES;

    private final SharedStore store;
    private final Signing signing;
    private final int capacity;
    private final Ledger ledger;
    private final Rules rules;
    private final KnownSignatures signatures;
    private final List<Signed> admitted = new ArrayList<>();
    private int bytes;
    private long storeVersion = -1;
    private long topoheight;

    PendingBlock(
            SharedStore store, Signing signing, HostHandler handler, @Nullable Supervisor supervisor, int capacity) {
        this.store = store;
        this.signing = signing;
        this.capacity = capacity;
        ledger = new Ledger(store.store());
        rules = new Rules(ledger, RuleSets.of(ledger), handler, supervisor);
        signatures = signing.newKnownSignatures();
    }

    /** Judges everything again if the store has changed. Waiting until somebody asks keeps this off the apply thread. */
    void followTip() {
        if (storeVersion == store.version()) {
            return;
        }
        ledger.overlay().clear();
        rules.blockClosed(false);
        topoheight = GlobalsRecord.topoheight(ledger.globals()) + 1;
        rules.beginBlock(topoheight, Purpose.ADMIT);
        Outcome outcome = new Outcome();
        List<Signed> kept = new ArrayList<>();
        for (Signed signed : admitted) {
            if (rules.judge(signed.tx(), signatures.of(signed), outcome)) {
                kept.add(signed);
            } else {
                signing.forgetAdmitted(signed);
            }
        }
        admitted.retainAll(new HashSet<>(kept));
        bytes = admitted.stream().mapToInt(signed -> signed.tx().size()).sum();
        storeVersion = store.version();
    }

    /** Starts over at the next call, after a failure left the ledger in doubt. */
    void invalidate() {
        storeVersion = -1;
    }

    /** Runs the checks that need no signature. Returns null if they all pass. */
    @Nullable
    Outcome rejectUnsigned(TransactionView tx) {
        Outcome outcome = judgeAndUndo(tx, new Unverified());
        return outcome.failedStep() == Step.SIGNER ? null : outcome;
    }

    Outcome admit(Signed signed) {
        Outcome outcome = new Outcome();
        rules.beginBlock(topoheight, Purpose.ADMIT);
        if (rules.judge(signed.tx(), signaturesOf(signed), outcome, room())) {
            admitted.add(signed);
            bytes += signed.tx().size();
            signing.rememberAdmitted(signed);
        }
        return outcome;
    }

    Outcome judgeAndUndo(TransactionView tx, Signatures known) {
        Outcome outcome = new Outcome();
        rules.beginBlock(topoheight, Purpose.DRY_RUN);
        rules.judge(tx, known, outcome, room());
        ledger.overlay().undoTransaction();
        return outcome;
    }

    Signatures signaturesOf(Signed signed) {
        return signatures.of(signed);
    }

    private int room() {
        return admitted.size() < capacity ? MAX_BYTES - bytes : 0;
    }

    Ledger ledger() {
        return ledger;
    }

    int size() {
        return admitted.size();
    }

    List<TransactionView> views(int offset, int limit) {
        return admitted.stream().skip(offset).limit(limit).map(Signed::tx).toList();
    }

    Block toBlock() {
        Block block = new Block(topoheight);
        admitted.forEach(signed ->
                block.add(signed.tx().bytes(), signed.tx().offset(), signed.tx().length()));
        return block;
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
