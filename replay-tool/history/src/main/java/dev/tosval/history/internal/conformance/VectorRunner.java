package dev.tosval.history.internal.conformance;

import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.state.Extension;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.conformance.Finding.Outcome;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.history.internal.records.transaction.Transaction;
import dev.tosval.pipeline.KernelChoice;
import dev.tosval.pipeline.Validator;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs cases through the pipeline, each on a validator of its own, and compares what they expect. */
public final class VectorRunner {
    private final KernelChoice kernel;
    private final Set<Extension> extensions;
    private @Nullable String kernelUsed;

    public VectorRunner(KernelChoice kernel, Set<Extension> extensions) {
        this.kernel = kernel;
        this.extensions = extensions;
    }

    /** Returns the name of the kernel that verified signatures, or null if none was needed. */
    @Nullable
    public String kernelUsed() {
        return kernelUsed;
    }

    public Finding run(VectorCase vector) {
        Optional<String> obstacle = vector.obstacle();
        if (obstacle.isPresent()) {
            return new Finding(Outcome.UNSUPPORTED, obstacle.get());
        }
        List<byte[]> transactions = Objects.requireNonNull(vector.wireHex()).stream()
                .map(VectorRunner::strictHex)
                .toList();
        Comparison comparison = new Comparison(vector);
        if (vector.kind().equals(VectorCase.ROUND_TRIP)) {
            Transaction tx = Transaction.decode(transactions.getFirst(), extensions);
            boolean same = tx.isDecoded() && Arrays.equals(tx.toArray(), transactions.getFirst());
            return comparison.withVerdict(same ? Verdict.ACCEPTED : Verdict.INVALID_FORMAT);
        }
        Block block;
        try {
            block = new Block(new StoredState(vector.store()).globals().topoheight() + 1);
            transactions.forEach(block::add);
        } catch (IllegalArgumentException e) {
            return new Finding(Outcome.FAILED, String.valueOf(e.getMessage()));
        }
        BlockResult result = apply(block, vector.store());
        return excuse(vector.expected(), block, result).orElseGet(() -> comparison.withResult(result));
    }

    private BlockResult apply(Block block, StateStore store) {
        try (Validator validator = Validator.builder(store)
                .rules(new StoredState(store).rules())
                .mode(BlockMode.ATOMIC)
                .kernel(kernel)
                .open()) {
            kernelUsed = validator.kernel();
            return validator.submit(block).join();
        }
    }

    /** The public vectors expect success of some transactions that only a host can judge. */
    private Optional<Finding> excuse(Expectation expected, Block block, BlockResult result) {
        if (result.isValid() || !expected.isSuccess() || expected.isExact()) {
            return Optional.empty();
        }
        TransactionResult atFault = result.transaction(result.size() - 1);
        String reason = atFault.verdict().label() + ": " + atFault.reason();
        if (atFault.verdict() == Verdict.UNSUPPORTED) {
            return Optional.of(new Finding(Outcome.UNSUPPORTED, reason));
        }
        Transaction tx = Transaction.decode(block.transaction(result.size() - 1), extensions);
        boolean hosted = tx.isDecoded() && tx.isHosted();
        return hosted ? Optional.of(new Finding(Outcome.DIVERGENT, reason)) : Optional.empty();
    }

    /** Reads hex as the node does, with no prefix. Anything else becomes no bytes, which are InvalidFormat too. */
    private static byte[] strictHex(String text) {
        try {
            return HexFormat.of().parseHex(text);
        } catch (IllegalArgumentException e) {
            return new byte[0];
        }
    }
}
