package dev.tosval.core.internal.engine;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.rules.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The outcomes of one block, reused from block to block. */
final class BlockOutcome implements BlockResult {
    private final List<Outcome> outcomes = new ArrayList<>();
    final MutableBytes32 commitment = new MutableBytes32();
    long topoheight;
    boolean valid;
    int accepted;
    private int size;

    void start(long blockTopoheight) {
        topoheight = blockTopoheight;
        valid = true;
        accepted = 0;
        size = 0;
    }

    Outcome next() {
        if (size == outcomes.size()) {
            outcomes.add(new Outcome());
        }
        return outcomes.get(size++);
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
    public BlockResult copy() {
        BlockOutcome copy = new BlockOutcome();
        copy.topoheight = topoheight;
        copy.valid = valid;
        copy.accepted = accepted;
        copy.commitment.set(commitment);
        copy.size = size;
        outcomes.subList(0, size).forEach(outcome -> copy.outcomes.add(outcome.copy()));
        return copy;
    }

    @Override
    public String toString() {
        return "block " + topoheight
                + (valid
                        ? ": " + accepted + " of " + size + " accepted"
                        : " is invalid at transaction " + (size - 1) + ", " + transaction(size - 1));
    }
}
