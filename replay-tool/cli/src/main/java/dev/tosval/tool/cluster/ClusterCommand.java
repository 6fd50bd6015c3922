package dev.tosval.tool.cluster;

import dev.tosval.core.block.BlockMode;
import dev.tosval.history.internal.cluster.Cluster;
import dev.tosval.history.internal.cluster.JoinedRanges;
import dev.tosval.history.internal.cluster.RangePlan;
import dev.tosval.history.internal.cluster.RangeReport;
import dev.tosval.history.internal.cluster.RangeTask;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.tool.option.RulesOption;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Progress;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tosval cluster}. */
@Command(name = "cluster", description = "Verifies a long history on Apache Spark, one task from each checkpoint.")
@Examples("tosval cluster history --checkpoints cp --master local[2]")
public final class ClusterCommand implements ToolCommand {
    private static final int MAX_THREADS = 256;

    @Parameters(
            paramLabel = "HISTORY",
            description =
                    "A directory with genesis.json and blocks.tosb or blocks.jsonl: a path, or a URL that Hadoop reads.")
    private String history;

    @Option(
            names = "--checkpoints",
            required = true,
            paramLabel = "DIR",
            description = "The checkpoints to cut the history at.")
    private String checkpoints;

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "Spark's master. Default: spark-submit's, or else local[*].")
    private @Nullable String master;

    @Option(
            names = "--results",
            paramLabel = "DIR",
            description = "Where each range's result is kept. Default: beside the checkpoints.")
    private @Nullable String results;

    @Option(
            names = "--mode",
            paramLabel = "atomic|filter",
            description = "Whether a rejected transaction makes its block invalid (atomic, the default) or is dropped.")
    private BlockMode mode = BlockMode.ATOMIC;

    @Mixin
    private RulesOption rules = new RulesOption();

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Cores for each task. Default: spark.task.cpus, which is 1.")
    private @Nullable Integer threads;

    @Option(names = "--conf", paramLabel = "KEY=VALUE", description = "A setting of Spark's. It may be repeated.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Override
    public int run(Terminal terminal) throws IOException {
        if (threads != null && (threads < 1 || threads > MAX_THREADS)) {
            throw new UsageException("--threads must be from 1 to " + MAX_THREADS);
        }
        long startNanos = System.nanoTime();
        RangePlan plan = new RangePlan(
                history, checkpoints, Objects.requireNonNullElse(results, checkpoints), mode, rules.get());
        JoinedRanges joined;
        try (Progress progress = terminal.progress("starting Spark")) {
            Cluster cluster = provider().open(master, threads, settings);
            List<RangeTask> tasks = plan.tasks(cluster.files(), terminal::note);
            AtomicLong finished = new AtomicLong();
            progress.follow(finished::get, tasks::size, () -> finished + " of " + tasks.size() + " ranges");
            List<RangeReport> reports = cluster.run(tasks, finished::incrementAndGet);
            joined = new JoinedRanges(tasks, reports, terminal::note);
        }
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        ClusterText.summary(joined, seconds).forEach(terminal::println);
        ClusterText.fault(joined).forEach(terminal::warn);
        terminal.result(joined.toJson(seconds));
        return joined.isComplete() ? ExitCode.DONE : ExitCode.INVALID;
    }

    private static Cluster.Provider provider() {
        return ServiceLoader.load(Cluster.Provider.class, ClusterCommand.class.getClassLoader())
                .findFirst()
                .orElseThrow(
                        () -> new UsageException("Spark is not in this build: run './tosval cluster' in a checkout, or"
                                + " give tosval-spark.jar to spark-submit, as docs/cluster.md shows"));
    }
}
