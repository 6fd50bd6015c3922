package dev.tosval.tool;

import dev.tosval.core.SequentialValidator;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.StateView;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.chain.HistoryFiles;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A history's directory after the sequential validator has run it in filter mode. */
public record Replayed(List<TransactionResult> results, StateView state) {
    public static Replayed of(Path directory, Set<Extension> extensions) {
        HistoryFiles history = HistoryFiles.in(directory);
        MemoryStore store = new MemoryStore();
        history.loadGenesis(store, extensions, InputStream.nullInputStream());
        SequentialValidator validator = new SequentialValidator(store);
        List<TransactionResult> results = new ArrayList<>();
        try (BlockReader blocks = history.openBlocks(InputStream.nullInputStream())) {
            for (Block block = new Block(0); blocks.next(block); ) {
                BlockResult result = validator.apply(block, BlockMode.FILTER);
                IntStream.range(0, result.size()).mapToObj(result::transaction).forEach(results::add);
            }
        }
        return new Replayed(results, validator.state());
    }

    public List<Verdict> verdicts() {
        return results.stream().map(TransactionResult::verdict).toList();
    }
}
