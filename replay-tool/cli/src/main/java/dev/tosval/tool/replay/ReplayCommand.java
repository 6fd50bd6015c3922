package dev.tosval.tool.replay;

import dev.tosval.core.block.BlockMode;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.replay.ReplayPlan;
import dev.tosval.history.internal.replay.ReplayRun;
import dev.tosval.history.internal.replay.Summary;
import dev.tosval.history.internal.replay.Tally;
import dev.tosval.tool.option.HistoryArguments;
import dev.tosval.tool.option.StoreOptions;
import dev.tosval.tool.option.ValidatorOptions;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Progress;
import dev.tosval.tool.shell.StopSignal;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code tosval replay}. */
@Command(name = "replay", description = "Replays a history: checks every signature and rule, and applies the blocks.")
@Examples({
    "tosval replay examples/agent-payments --mode filter",
    "tosval replay history --state store --verdicts verdicts.jsonl --to 5000",
    "tosval replay --genesis genesis.json part1.tosb part2.tosb --rules node"
})
public final class ReplayCommand implements ToolCommand {
    @Mixin
    private HistoryArguments history = new HistoryArguments();

    @Mixin
    private StoreOptions storeOptions = new StoreOptions();

    @Mixin
    private ReplayFiles files = new ReplayFiles();

    @Mixin
    private ValidatorOptions options = new ValidatorOptions();

    @Override
    public int run(Terminal terminal) throws IOException, InterruptedException {
        long startNanos = System.nanoTime();
        Chain chain = history.chain(options.rules(), terminal);
        ReplayPlan plan =
                files.plan(history.modeOr(BlockMode.ATOMIC), history.to(), chain, storeOptions.directory(), terminal);
        options.warmUpFor(chain);
        try (Progress progress = terminal.progress("opening the state");
                OpenStore store = storeOptions.open(chain, terminal);
                ReplayRun run = new ReplayRun(chain, store, plan)) {
            progress.show("checking the blocks already applied");
            run.catchUp();
            try (StopSignal signal = new StopSignal()) {
                signal.onStop(run::interrupt);
                follow(run, progress);
                Summary summary = run.apply(options.validators(terminal), progress::show);
                store.store().close(); // only a store that closed well may be reported as such
                progress.clear();
                return report(summary, summary.toJson(System.nanoTime() - startNanos), chain, terminal);
            }
        }
    }

    private static void follow(ReplayRun run, Progress progress) {
        Tally tally = run.tally();
        long startNanos = System.nanoTime();
        progress.follow(
                run.feed()::done,
                run.feed()::total,
                () -> String.format(
                        Locale.ROOT,
                        "topoheight %d  %,d transactions  %,.0f tx/s",
                        tally.topoheight(),
                        tally.transactions(),
                        tally.transactions() * 1e9 / (System.nanoTime() - startNanos)));
    }

    private int report(Summary summary, JsonObject json, Chain chain, Terminal terminal) throws IOException {
        List<String> lines = SummaryText.of(summary);
        Optional<Path> result = files.writeResult(json, summary, chain, terminal);
        result.ifPresent(file -> lines.add(SummaryText.line("Range result", file)));
        lines.forEach(files.usesStandardOutput() ? terminal::warn : terminal::println);
        String named = history.asTyped() + SummaryText.optionsFor(chain.rules());
        summary.finding().ifPresent(finding -> SummaryText.of(finding, named).forEach(terminal::warn));
        terminal.result(json.putIfPresent("result_file", result.orElse(null)));
        if (summary.finding().isPresent()) {
            return ExitCode.INVALID;
        }
        return summary.interrupted() ? ExitCode.FAILED : ExitCode.DONE;
    }
}
