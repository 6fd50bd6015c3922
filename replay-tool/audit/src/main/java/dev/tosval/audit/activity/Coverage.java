package dev.tosval.audit.activity;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How much of a history was audited. */
public final class Coverage {
    private Moment first = new Moment(0, 0);
    private Moment last = first;
    private long blocks;
    private long accepted;
    private long rejected;
    private long unsupported;
    private long failedInExecution;
    private @Nullable String invalidBlock;

    public void add(BlockResult result, Moment moment) {
        if (!result.isValid()) {
            invalidBlock = "block " + result.topoheight() + " is invalid" + cause(result);
            return;
        }
        last = moment;
        first = blocks++ == 0 ? last : first;
        accepted += result.accepted();
        rejected += result.size() - result.accepted();
        for (int i = 0; result.accepted() < result.size() && i < result.size(); i++) {
            unsupported += result.transaction(i).verdict() == Verdict.UNSUPPORTED ? 1 : 0;
            failedInExecution += result.transaction(i).failedInExecution() ? 1 : 0;
        }
    }

    private static String cause(BlockResult result) {
        if (result.fault() != null) {
            return ": " + result.fault();
        }
        TransactionResult fault = result.transaction(result.size() - 1);
        return " at transaction " + (result.size() - 1) + ": " + fault.verdict().label() + ": " + fault.reason();
    }

    public Moment first() {
        return first;
    }

    public Moment last() {
        return last;
    }

    public long blocks() {
        return blocks;
    }

    public long accepted() {
        return accepted;
    }

    public long rejected() {
        return rejected;
    }

    /** Returns how many of the rejected could not be validated. */
    public long unsupported() {
        return unsupported;
    }

    /** Returns how many of the rejected stayed in their block, as the node's rules let them. */
    public long failedInExecution() {
        return failedInExecution;
    }

    /** Says which block ended the audit early, and why. */
    public Optional<String> invalidBlock() {
        return Optional.ofNullable(invalidBlock);
    }
}
