package dev.tosval.tool.replay;

import dev.tosval.core.block.BlockMode;
import dev.tosval.history.internal.chain.BlockFeed;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.io.UsageException;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.tool.option.HistoryArguments;
import dev.tosval.tool.option.StoreOptions;
import dev.tosval.tool.option.ValidatorOptions;
import dev.tosval.tool.shell.StopSignal;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tosval replay}. */
@Command(
        name = "replay",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Replays a history: checks every signature and rule, and applies the blocks.",
        footer = {
            "",
            "  tosval replay examples/agent-payments --mode filter",
            "  tosval replay --genesis genesis.json blocks.jsonl --state store --record run.record"
        })
public final class ReplayCommand implements ToolCommand {
    @Mixin
    private HistoryArguments history = new HistoryArguments();

    @Mixin
    private StoreOptions storeOptions = new StoreOptions();

    @Mixin
    private ReplayFiles files = new ReplayFiles();

    @Mixin
    private ValidatorOptions validatorOptions = new ValidatorOptions();

    @Override
    public int run(Terminal terminal) throws IOException, InterruptedException {
        long startNanos = System.nanoTime();
        Chain chain = history.chain();
        files.requireSensible(chain, storeOptions.directory(), terminal);
        validatorOptions.warmUpFor(chain.history());
        try (Progress progress = new Progress(terminal, "opening the state");
                OpenStore store = storeOptions.open(chain, validatorOptions.extensions(), terminal);
                BlockFeed feed = new BlockFeed(chain, store, history.to(), terminal.in());
                Expectation expectation = Expectation.open(files.expect, store, terminal.in())) {
            progress.show("checking the blocks already applied");
            feed.catchUp(expectation::checkApplied);
            expectation.checkRestOfStore(history.to());
            progress.clear();
            noteResumption(store, terminal);
            try (StopSignal signal = new StopSignal()) {
                BlockMode mode = history.modeOr(BlockMode.ATOMIC);
                Replay replay = new Replay(store, feed, expectation, files, progress, terminal);
                Summary summary = replay.run(validatorOptions, mode, history.to(), signal);
                store.store().close(); // only a store that closed well may be reported as such
                progress.clear();
                return report(summary, summary.toJson(System.nanoTime() - startNanos), chain, terminal);
            }
        }
    }

    private void noteResumption(OpenStore store, Terminal terminal) {
        long tip = store.tip();
        if (tip == store.start().topoheight()) {
            return;
        }
        if (tip <= history.to()) {
            terminal.warn("tosval: resuming after topoheight " + tip);
            return;
        }
        String past = "the store is at topoheight " + tip + ", past --to " + history.to();
        if (files.dumpState != null) {
            throw new UsageException(past + ", so that state cannot be dumped; see 'tosval state rollback'");
        }
        terminal.warn("tosval: " + past + ": nothing to apply");
    }

    private int report(Summary summary, JsonObject json, Chain chain, Terminal terminal) throws IOException {
        List<String> lines = new ArrayList<>(summary.lines());
        Optional<Path> result = files.writeResult(json, summary, chain, terminal);
        result.ifPresent(file -> lines.add(Summary.line("Range result", file.toString())));
        lines.forEach(files.usesStandardOutput() ? terminal::warn : terminal::println);
        summary.finding().ifPresent(finding -> finding.lines().forEach(terminal::warn));
        terminal.result(json.putIfPresent("result_file", result.orElse(null)));
        return summary.exitCode();
    }
}
