package dev.tosval.core.internal.engine;

import dev.tosval.core.block.BlockFault;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.rules.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The outcomes of one block, reused from block to block. */
public final class BlockOutcome implements BlockResult {
    private final List<Outcome> outcomes = new ArrayList<>();
    final MutableBytes32 commitment = new MutableBytes32();
    long topoheight;
    boolean valid;
    int accepted;
    private int size;
    private @Nullable BlockFault fault;

    void start(long blockTopoheight) {
        topoheight = blockTopoheight;
        valid = true;
        accepted = 0;
        size = 0;
        fault = null;
    }

    /** Makes the block invalid as a whole, with no verdicts. */
    void refuse(BlockFault cause) {
        fault = cause;
        valid = false;
        size = 0;
    }

    Outcome next() {
        reserve(1);
        return outcomes.get(size++);
    }

    /** Makes sure of {@code count} outcomes after the last, for several threads to fill. */
    public void reserve(int count) {
        while (outcomes.size() < size + count) {
            outcomes.add(new Outcome());
        }
    }

    /** Returns one of those, counting from the first. */
    public Outcome reserved(int index) {
        return outcomes.get(size + index);
    }

    void addReserved(int count) {
        size += count;
    }

    public void setCommitment(Bytes32 value) {
        commitment.set(value);
    }

    @Override
    public long topoheight() {
        return topoheight;
    }

    @Override
    public boolean isValid() {
        return valid;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public Outcome transaction(int index) {
        return outcomes.get(Objects.checkIndex(index, size));
    }

    @Override
    public int accepted() {
        return valid ? accepted : 0;
    }

    @Override
    public Bytes32 commitment() {
        return commitment;
    }

    @Override
    public @Nullable BlockFault fault() {
        return fault;
    }

    @Override
    public BlockResult copy() {
        BlockOutcome copy = new BlockOutcome();
        copy.topoheight = topoheight;
        copy.valid = valid;
        copy.accepted = accepted;
        copy.commitment.set(commitment);
        copy.size = size;
        copy.fault = fault;
        outcomes.subList(0, size).forEach(outcome -> copy.outcomes.add(outcome.copy()));
        return copy;
    }

    @Override
    public String toString() {
        if (fault != null) {
            return "block " + topoheight + " is invalid, " + fault;
        }
        return "block " + topoheight
                + (valid
                        ? ": " + accepted + " of " + size + " accepted"
                        : " is invalid at transaction " + (size - 1) + ", " + transaction(size - 1));
    }
}
