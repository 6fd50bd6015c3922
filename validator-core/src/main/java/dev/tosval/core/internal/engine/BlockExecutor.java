package dev.tosval.core.internal.engine;

import static dev.tosval.core.internal.primitive.Unsigned.above;
import static dev.tosval.core.internal.primitive.Unsigned.sumOverflows;

import dev.tosval.core.block.BadBlockException;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockFault;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.internal.ledger.GlobalsRecord;
import dev.tosval.core.internal.ledger.HeadRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.noderules.Follower;
import dev.tosval.core.internal.noderules.LedgerRules;
import dev.tosval.core.internal.noderules.NodeSettlement;
import dev.tosval.core.internal.proof.DirectProofs;
import dev.tosval.core.internal.proof.Proofs;
import dev.tosval.core.internal.rules.Outcome;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.core.internal.rules.Rules;
import dev.tosval.core.internal.rules.Signatures;
import dev.tosval.core.internal.rules.Supervisor;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.state.RuleBook;
import org.jspecify.annotations.Nullable;

/**
 * Runs one block after another: {@link #begin}, {@link #judge} for each transaction, {@link #settle}, and then either
 * {@link #closed} or {@link #discard}. One thread owns it. It writes to the overlay alone; package {@code seal} does the rest.
 */
public final class BlockExecutor {
    /** A header with three tips and VRF data, before its transaction hashes. */
    private static final int LARGEST_BARE_HEADER = 93 + 3 * 32 + 192;

    /** What the transactions of a built block may take of the node's limit, each with the 32 bytes of its hash. */
    public static final int BUILD_ROOM = NodeSettlement.MAX_BLOCK_SIZE - LARGEST_BARE_HEADER;

    private final Ledger ledger;
    private final Rules rules;
    private final @Nullable Follower follower;
    private final DirectProofs directProofs = new DirectProofs();
    private final BlockHeader header = new BlockHeader();
    private BlockOutcome block = new BlockOutcome();
    private BlockMode mode = BlockMode.ATOMIC;
    private long previousTopoheight;
    private int room;
    private long fees;
    private boolean feesOverflow;

    /** With a follower, which takes a state under the node rules, blocks run by execution alone. */
    public BlockExecutor(
            Ledger ledger, HostHandler handler, @Nullable Supervisor supervisor, @Nullable Follower follower) {
        this.ledger = ledger;
        this.follower = follower;
        if (follower == null) {
            rules = RuleBooks.rulesOf(ledger, handler, supervisor);
        } else {
            HeadRecord.requireRules(ledger.head(), RuleBook.NODE);
            rules = LedgerRules.of(ledger, follower);
        }
    }

    public Ledger ledger() {
        return ledger;
    }

    /** Starts a block whose verdicts go {@code into} an outcome, or throws {@link BadBlockException} if it is not above the tip. */
    public void begin(BlockHeader blockHeader, BlockMode blockMode, Purpose purpose, BlockOutcome into) {
        block = into;
        ledger.overlay().beginTransaction();
        long tip = GlobalsRecord.topoheight(ledger.globals());
        if (!above(blockHeader.topoheight, tip)) {
            throw new BadBlockException(
                    blockHeader.topoheight, "its topoheight is not above the tip's, " + Long.toUnsignedString(tip));
        }
        previousTopoheight = tip;
        header.set(blockHeader);
        mode = follower == null ? blockMode : BlockMode.FILTER;
        room = purpose == Purpose.BUILD ? BUILD_ROOM : Integer.MAX_VALUE;
        fees = 0;
        feesOverflow = false;
        block.start(header.topoheight);
        if (follower != null) {
            follower.beforeBlock(ledger, header.topoheight);
        }
        rules.forgetBlock();
        rules.beginBlock(header.topoheight, purpose);
    }

    /** Returns false once the block is known to be invalid, after which no more transactions may be judged. */
    public boolean isValidSoFar() {
        return block.valid;
    }

    /** Judges as below, and checks proofs on the spot. */
    public boolean judge(TransactionView tx, Signatures signatures) {
        return judge(tx, signatures, directProofs.of(tx));
    }

    /** Judges the next transaction, whose view must be hashed, and returns whether it was accepted. */
    public boolean judge(TransactionView tx, Signatures signatures, Proofs proofs) {
        Outcome outcome = block.next();
        boolean accepted = rules.judge(tx, signatures, proofs, outcome, room - Bytes32.LENGTH);
        if (isFaulty()) {
            return false;
        }
        if (!accepted) {
            block.valid = mode == BlockMode.FILTER || outcome.failedInExecution();
            return false;
        }
        block.accepted++;
        room -= tx.size() + Bytes32.LENGTH;
        feesOverflow |= sumOverflows(fees, tx.fee());
        fees += tx.fee();
        return true;
    }

    /** Adds the next {@code count} transactions, whose {@linkplain BlockOutcome#reserved outcomes} lanes have filled. */
    public void addJudged(int count, int accepted, long acceptedFees) {
        block.addReserved(count);
        block.accepted += accepted;
        feesOverflow |= sumOverflows(fees, acceptedFees);
        fees += acceptedFees;
    }

    /** Returns the topoheight of the tip before the block. */
    public long previousTopoheight() {
        return previousTopoheight;
    }

    /**
     * Does all that the rules do at a block's end, and none of the sealing. Returns whether the block is valid, or discards
     * it and throws {@link BadBlockException}.
     */
    public boolean settle() {
        if (!block.valid) {
            return false;
        }
        rules.endBlock();
        ledger.overlay().beginTransaction();
        creditMiner();
        creditDeveloper();
        rules.settleBalances();
        if (isFaulty()) {
            return false;
        }
        GlobalsRecord.setTopoheight(ledger.globals(), header.topoheight);
        if (follower != null) {
            follower.afterBlock(ledger, block);
        }
        return true;
    }

    private boolean isFaulty() {
        BlockFault fault = rules.fault();
        if (fault != null) {
            block.refuse(fault);
        }
        return fault != null;
    }

    private void creditMiner() {
        if (header.miner == null) {
            return;
        }
        if (feesOverflow
                || sumOverflows(fees, header.reward)
                || !ledger.credit(header.miner, Ledger.TOS, fees + header.reward)) {
            discard();
            throw new BadBlockException(
                    header.topoheight, "the reward and the fees overflow the balance of the miner " + header.miner);
        }
    }

    private void creditDeveloper() {
        if (header.developerReward != 0 && !ledger.credit(Block.DEVELOPER, Ledger.TOS, header.developerReward)) {
            discard();
            throw new BadBlockException(
                    header.topoheight, "the developer's reward overflows the balance of " + Block.DEVELOPER);
        }
    }

    /** Tells the rules what became of a valid block that has left the overlay. */
    public void closed(boolean committed) {
        rules.blockClosed(committed);
    }

    public void discard() {
        ledger.overlay().undoBlock();
        rules.blockClosed(false);
    }
}
