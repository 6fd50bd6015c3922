package dev.tosval.audit.activity;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.pipeline.event.BlockListener;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How much of a history was audited. */
public final class Coverage implements BlockListener {
    private long first;
    private long last;
    private long blocks;
    private long accepted;
    private long rejected;
    private @Nullable String invalidBlock;

    @Override
    public void onBlock(BlockResult result) {
        if (!result.isValid()) {
            TransactionResult fault = result.transaction(result.size() - 1);
            invalidBlock = "block " + result.topoheight() + " is invalid at transaction " + (result.size() - 1) + ": "
                    + fault.verdict().label() + ": " + fault.reason();
            return;
        }
        last = result.topoheight();
        first = blocks++ == 0 ? last : first;
        accepted += result.accepted();
        rejected += result.size() - result.accepted();
    }

    public long firstTopoheight() {
        return first;
    }

    public long lastTopoheight() {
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

    /** Says which block ended the audit early, and why. */
    public Optional<String> invalidBlock() {
        return Optional.ofNullable(invalidBlock);
    }
}
