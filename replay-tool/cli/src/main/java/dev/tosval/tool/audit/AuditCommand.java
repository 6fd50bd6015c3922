package dev.tosval.tool.audit;

import static java.util.Objects.requireNonNull;

import dev.tosval.audit.Audit;
import dev.tosval.audit.AuditResult;
import dev.tosval.audit.policy.PolicyFiles;
import dev.tosval.audit.report.ReportPage;
import dev.tosval.audit.report.Summary;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.io.AtomicFile;
import dev.tosval.history.internal.io.Output;
import dev.tosval.pipeline.oversight.Policy;
import dev.tosval.pipeline.oversight.finding.Severity;
import dev.tosval.tool.option.AddressConverter;
import dev.tosval.tool.option.HistoryArguments;
import dev.tosval.tool.option.ValidatorOptions;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Progress;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tosval audit}. */
@Command(
        name = "audit",
        description = "Replays a history under oversight, and reports on its agents.",
        footer = "%nThe default mode is filter. Exits 0 with findings; 1 if --fail-on is met or a block is invalid.")
@Examples({
    "tosval audit examples/trading-bot --policies examples/trading-bot/policies --report report.html",
    "tosval audit history --policies policy.json --findings findings.jsonl --fail-on critical"
})
public final class AuditCommand implements ToolCommand {
    @Mixin
    private HistoryArguments history = new HistoryArguments();

    @Mixin
    private ValidatorOptions validatorOptions = new ValidatorOptions();

    @Option(
            names = "--policies",
            paramLabel = "PATH",
            description = "A policy, or a directory of them. Each binds the accounts that name its hash.")
    private @Nullable Path policyPath;

    @Option(
            names = "--account",
            paramLabel = "ADDRESS",
            converter = AddressConverter.class,
            description = "Report only on this account, and on fees that it paid as a pool. May be repeated.")
    private Set<Bytes32> accounts = new LinkedHashSet<>();

    @Option(names = "--findings", paramLabel = "FILE", description = "Write the findings as JSON Lines.")
    private @Nullable Output findingsFile;

    @Option(names = "--report", paramLabel = "FILE", description = "Write the report as one HTML page.")
    private @Nullable Output reportFile;

    @Option(
            names = "--fail-on",
            paramLabel = "SEVERITY",
            description =
                    "Exit 1 if a finding is this severe or worse (info, warning or critical), or nothing was checked.")
    private @Nullable Severity failOn;

    @Override
    public int run(Terminal terminal) throws IOException {
        Chain chain = history.chain(validatorOptions.rules(), terminal);
        List<Policy> policies = policyPath == null ? List.of() : PolicyFiles.readAll(policyPath);
        terminal.guard()
                .protect(policies.stream()
                        .map(policy -> Path.of(policy.source()))
                        .toList());
        validatorOptions.warmUpFor(chain);
        Audit audit = new Audit(chain, history.to(), history.modeOr(BlockMode.FILTER), policies, accounts);

        // Both files are opened before the replay, so that a bad path shows at once, and replaced only after it.
        AtomicReference<AuditResult> result = new AtomicReference<>();
        write(reportFile, report -> {
            write(findingsFile, findings -> result.set(run(audit, terminal, findings)));
            if (reportFile != null) {
                report.write(ReportPage.render(requireNonNull(result.get())).getBytes(StandardCharsets.UTF_8));
            }
        });
        return conclude(requireNonNull(result.get()), terminal);
    }

    private AuditResult run(Audit audit, Terminal terminal, OutputStream findings) throws IOException {
        try (Progress progress = terminal.progress("loading the starting state")) {
            return audit.run(
                    validatorOptions.validators(terminal),
                    findings,
                    feed -> progress.follow(feed::done, feed::total, () -> "auditing"));
        }
    }

    private int conclude(AuditResult result, Terminal terminal) {
        boolean failed = failOn != null && result.fails(failOn);
        Optional<String> invalidBlock = result.coverage().invalidBlock();
        invalidBlock.ifPresent(fault -> terminal.note("the audit stopped: " + fault));

        boolean isOutputTaken =
                Stream.of(findingsFile, reportFile).anyMatch(output -> output != null && output.isStandard());
        Consumer<String> lines = isOutputTaken ? terminal::warn : terminal::println;
        Summary summary = new Summary(result);
        summary.lines().forEach(lines);
        Optional.ofNullable(findingsFile).ifPresent(file -> lines.accept("Findings: " + file.path()));
        Optional.ofNullable(reportFile).ifPresent(file -> lines.accept("Report: " + file.path()));
        result.gaps().warnings().forEach(terminal::note);
        if (failed && result.gaps().checkedNothing()) {
            terminal.note("--fail-on cannot pass what was not checked");
        }
        terminal.result(summary.json()
                .put("fail_on_met", failed)
                .putIfPresent("findings_file", findingsFile == null ? null : findingsFile.path())
                .putIfPresent("report_file", reportFile == null ? null : reportFile.path()));
        return failed || invalidBlock.isPresent() ? ExitCode.INVALID : ExitCode.DONE;
    }

    private static void write(@Nullable Output output, AtomicFile.Content content) throws IOException {
        if (output == null) {
            content.writeTo(OutputStream.nullOutputStream());
        } else {
            output.write(content);
        }
    }
}
