package dev.tosval.history.internal.cluster;

import dev.tosval.core.block.BlockMode;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.RuleBook;
import dev.tosval.history.input.ChainRules;
import dev.tosval.history.input.InputException;
import dev.tosval.history.input.Source;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.replay.ReplayRun;
import dev.tosval.history.internal.replay.Summary;
import dev.tosval.pipeline.Validator;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * One range to verify. Running it twice, even at once, does no harm.
 *
 * @param start the genesis, or a checkpoint
 * @param from the topoheight at which the driver takes that checkpoint to be, or {@link #GENESIS}
 * @param to the last topoheight
 * @param result where the result is saved
 */
public record RangeTask(
        String start,
        long from,
        long to,
        String blocks,
        BlockMode mode,
        RuleBook book,
        Set<Extension> extensions,
        String result)
        implements Serializable {
    static final long GENESIS = -1;

    /** Tasks share a machine, so none may size its cache by the machine's memory. */
    private static final long KEY_CACHE_BYTES_PER_THREAD = 512L << 20;

    /** Replays the range on so many threads, unless a saved result is still good. */
    public RangeReport run(SharedFiles files, int threads) throws IOException, InterruptedException {
        List<String> warnings = new CopyOnWriteArrayList<>();
        try {
            Chain chain = chain(files, warnings);
            SavedResult saved = new SavedResult(this, chain.warnTo(_ -> {}), files);
            Optional<RangeReport> earlier = saved.find();
            if (earlier.isPresent()) {
                return earlier.get();
            }
            long startNanos = System.nanoTime();
            var _ = Validator.warmUp();
            Summary summary = ReplayRun.inMemory(
                    chain,
                    mode,
                    to,
                    builder -> builder.threads(threads).keyCacheBytes(threads * KEY_CACHE_BYTES_PER_THREAD));
            JsonObject json = summary.toJson(System.nanoTime() - startNanos);
            if (summary.isComplete()) {
                saved.save(json, warnings);
            }
            return new RangeReport.Replayed(json.toString(), false, List.copyOf(warnings));
        } catch (InputException e) {
            return new RangeReport.Unreadable(e.file(), e.place(), e.reason());
        }
    }

    private static Source source(SharedFiles files, String name) {
        try {
            return files.source(name);
        } catch (IOException e) {
            throw new InputException(name, "", e);
        }
    }

    private Chain chain(SharedFiles files, List<String> warnings) {
        Optional<Source> state = Optional.of(source(files, start));
        return new Chain(
                state.filter(_ -> from == GENESIS),
                state.filter(_ -> from != GENESIS),
                List.of(source(files, blocks)),
                new ChainRules(book, extensions),
                warnings::add);
    }
}
