package dev.tosval.tool.bench;

import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.chain.HistoryFiles;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.history.internal.generate.Workload;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.pipeline.KernelChoice;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.ValidatorBuilder;
import dev.tosval.pipeline.WaitPolicy;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tosval bench}. */
@Command(
        name = "bench",
        description = "Measures this machine's throughput, ceiling and latency, with no files to prepare.")
@Examples({"tosval bench", "tosval bench --workload cold --threads 1,2,8"})
public final class BenchCommand implements ToolCommand {
    private static final long USUAL_TRANSACTIONS = 600_000;
    private static final long KEY_SCAN_TRANSACTIONS = 6_000;
    private static final long LEAST_TRANSACTIONS = 100;
    private static final int MAX_THREADS = 256;
    private static final int MAX_SECONDS_PER_RATE = 3;
    private static final List<Double> USUAL_SHARES = List.of(0.01, 0.25, 0.5);

    @Option(
            names = "--workload",
            paramLabel = "NAME",
            description = "transfers, agents (default), cold, small-blocks or key-scan.")
    private String workloadName = Workload.AGENTS.label();

    @Option(
            names = "--threads",
            split = ",",
            paramLabel = "LIST",
            description = "Thread counts, such as 1,2,8. Default: powers of two up to the cores.")
    private List<Integer> threadCounts = new ArrayList<>();

    @Option(
            names = "--txs",
            paramLabel = "N",
            description =
                    "Transactions in the history; the first third warms up. Default: 600000, or 6000 for key-scan.")
    private @Nullable Long transactions;

    @Option(
            names = "--accounts",
            paramLabel = "N",
            description = "How many accounts send. Default: the workload's own number.")
    private @Nullable Long accounts;

    @Option(
            names = "--rates",
            split = ",",
            paramLabel = "LIST",
            description = "Offered transactions a second. Default: about 1%%, 25%% and 50%% of the best throughput.")
    private List<Long> rates = new ArrayList<>();

    @Option(
            names = "--dir",
            paramLabel = "DIR",
            description = "A directory on the disk to measure. Default: the temporary one.")
    private Path directory = Path.of(System.getProperty("java.io.tmpdir"));

    @Option(names = "--kernel", paramLabel = "KIND", description = "auto (default), vector or scalar.")
    private KernelChoice kernel = KernelChoice.AUTO;

    @Option(names = "--key-cache-mb", paramLabel = "N", description = "Memory for the tables of keys that sign often.")
    private @Nullable Integer keyCacheMegabytes;

    @Override
    public int run(Terminal terminal) throws IOException {
        Workload workload = Workload.named(workloadName);
        long count = transactions != null
                ? transactions
                : workload == Workload.KEY_SCAN ? KEY_SCAN_TRANSACTIONS : USUAL_TRANSACTIONS;
        int cores = Runtime.getRuntime().availableProcessors();
        checkOptions(count);
        BenchReport report = new BenchReport(terminal);
        JsonObject setup = new JsonObject()
                .put("workload", workload)
                .put("transactions", count)
                .putIfPresent("sending_accounts", accounts)
                .put("cores", cores);
        try (Scratch scratch = new Scratch(directory)) {
            terminal.printf("Signing %,d transactions of %s on %d cores...", count, workload, cores);
            HistoryFiles history = Scratch.generate(workload, count, accounts, scratch.resolve("history"));
            if (kernel != KernelChoice.SCALAR) {
                Validator.warmUp().join();
            }
            IntFunction<Trial> trials = threads ->
                    new Trial(history, scratch.resolve("state"), builder -> configure(builder, workload, threads));
            try (Trial unmeasured = trials.apply(Math.min(cores, MAX_THREADS))) {
                unmeasured.replay(count / 2); // so that the first row does not pay for the JIT
                setup.put("kernel", unmeasured.validator().kernel());
                terminal.println("Kernel: " + unmeasured.validator().kernel()
                        + unmeasured
                                .validator()
                                .kernelFallbackReason()
                                .map(reason -> ", because " + reason)
                                .orElse(""));
                terminal.println("");
            }
            Throughput best = measureThroughput(
                    trials, count, threadCounts.isEmpty() ? powersOfTwo(cores) : threadCounts, report);
            try (Trial crowded = new Trial(
                    history,
                    scratch.resolve("state"),
                    builder -> configure(builder, workload, Ceiling.THREADS).waitPolicy(WaitPolicy.SLEEP))) {
                warmCaches(crowded, count);
                report.add(crowded.findCeiling(count));
            }
            measureLatency(trials, count, best, report);
        }
        report.finish(setup);
        return ExitCode.DONE;
    }

    private void checkOptions(long count) {
        if (count < LEAST_TRANSACTIONS) {
            throw new UsageException("--txs must be at least " + LEAST_TRANSACTIONS + ", not " + count);
        }
        if (accounts != null && accounts < 1) {
            throw new UsageException("--accounts must be above 0, not " + accounts);
        }
        if (threadCounts.stream().anyMatch(threads -> threads < 1 || threads > MAX_THREADS)) {
            throw new UsageException("--threads takes numbers from 1 to " + MAX_THREADS + ", not " + threadCounts);
        }
        if (rates.stream().anyMatch(rate -> rate < 1) || (keyCacheMegabytes != null && keyCacheMegabytes < 0)) {
            throw new UsageException("--rates must be above 0, and --key-cache-mb not below it");
        }
        if (!Files.isDirectory(directory)) {
            throw new InputException(directory, "no such directory");
        }
    }

    private ValidatorBuilder configure(ValidatorBuilder builder, Workload workload, int threads) {
        builder.mode(workload.mode()).threads(threads).kernel(kernel);
        return keyCacheMegabytes == null ? builder : builder.keyCacheBytes((long) keyCacheMegabytes << 20);
    }

    private static Throughput measureThroughput(
            IntFunction<Trial> trials, long count, List<Integer> threadCounts, BenchReport report) throws IOException {
        List<Throughput> runs = new ArrayList<>();
        for (int threads : threadCounts) {
            try (Trial trial = trials.apply(threads)) {
                warmCaches(trial, count);
                runs.add(trial.replay(count));
                report.add(runs.getLast());
            }
        }
        return Collections.max(runs, Comparator.comparingDouble(Throughput::perSecond));
    }

    private void measureLatency(IntFunction<Trial> trials, long count, Throughput best, BenchReport report)
            throws IOException {
        List<Long> offered = rates.isEmpty()
                ? USUAL_SHARES.stream()
                        .map(share -> roundRate(share * best.perSecond()))
                        .toList()
                : rates;
        for (long rate : offered) {
            try (Trial trial = trials.apply(best.threads())) {
                warmCaches(trial, count);
                PacedLoad load = new PacedLoad(trial);
                load.offer(
                        rate,
                        Math.min(count / 6, rate / 2)); // small blocks and futures take other paths through the JIT
                report.add(load.offer(rate, Math.min(count, rate) * MAX_SECONDS_PER_RATE), best.threads());
            }
        }
    }

    /** Blocks are replayed whole, so a history of one or two has none to spare. */
    private static void warmCaches(Trial trial, long count) {
        trial.replay(count < 5_000 ? 0 : count / 3);
    }

    private static List<Integer> powersOfTwo(int cores) {
        int most = Math.min(cores, MAX_THREADS);
        return IntStream.concat(IntStream.iterate(1, n -> n < most, n -> 2 * n), IntStream.of(most))
                .boxed()
                .toList();
    }

    /** Keeps two digits. */
    private static long roundRate(double rate) {
        long unit = (long) Math.pow(10, Math.max(0, (int) Math.log10(rate) - 1));
        return Math.max(PacedLoad.BLOCK_SIZE, Math.round(rate / unit) * unit);
    }
}
