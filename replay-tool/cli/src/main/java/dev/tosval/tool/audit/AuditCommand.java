package dev.tosval.tool.audit;

import dev.tosval.audit.policy.PolicyFiles;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.io.AtomicFile;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.io.UsageException;
import dev.tosval.pipeline.oversight.Policy;
import dev.tosval.pipeline.oversight.finding.Severity;
import dev.tosval.tool.option.AddressConverter;
import dev.tosval.tool.option.HistoryArguments;
import dev.tosval.tool.option.ValidatorOptions;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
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
public final class AuditCommand implements ToolCommand {
    @Mixin
    private HistoryArguments history = new HistoryArguments();

    @Mixin
    private ValidatorOptions validatorOptions = new ValidatorOptions();

    @Option(
            names = "--policies",
            paramLabel = "DIR",
            description = "Policies, each bound to the accounts that have its hash.")
    private @Nullable Path policyDirectory;

    @Option(
            names = "--account",
            paramLabel = "ADDRESS",
            converter = AddressConverter.class,
            description = "Report only on this account, and on fees that it paid as a pool. May be repeated.")
    private Set<Bytes32> accounts = new LinkedHashSet<>();

    @Option(names = "--findings", paramLabel = "FILE", description = "Write the findings as JSON Lines.")
    private @Nullable Path findingsFile;

    @Option(names = "--report", paramLabel = "FILE", description = "Write the report as one HTML page.")
    private @Nullable Path reportFile;

    @Option(
            names = "--fail-on",
            paramLabel = "SEVERITY",
            description = "Exit 1 if a finding is this severe or worse: info, warning or critical.")
    private @Nullable Severity failOn;

    @Override
    public int run(Terminal terminal) throws IOException {
        Chain chain = history.chain();
        List<Policy> policies = policyDirectory == null ? List.of() : PolicyFiles.readAll(policyDirectory);
        refuseToOverwrite(chain, policies);
        validatorOptions.warmUpFor(chain.history());

        // Both files are opened before the replay, so that a bad path shows at once, and replaced only after it.
        Audit audit = new Audit(chain, policies, accounts);
        write(reportFile, terminal, report -> {
            write(findingsFile, terminal, findings -> audit.run(history, validatorOptions, terminal, findings));
            report.write(reportFile == null ? new byte[0] : audit.report().getBytes(StandardCharsets.UTF_8));
        });

        boolean failed = failOn != null && audit.findings().reaches(failOn);
        new AuditSummary(audit, findingsFile, reportFile, failed).print(terminal);
        return failed || audit.coverage().invalidBlock().isPresent() ? ExitCode.INVALID : ExitCode.DONE;
    }

    private void refuseToOverwrite(Chain chain, List<Policy> policies) throws IOException {
        for (Path output :
                Stream.of(findingsFile, reportFile).filter(Objects::nonNull).toList()) {
            chain.refuseToOverwrite(output);
            for (Policy policy : policies) {
                AtomicFile.refuseToOverwrite(Path.of(policy.source()), output);
            }
        }
        if (findingsFile != null && reportFile != null && isOneFile(findingsFile, reportFile)) {
            throw new UsageException("--findings and --report name the same file");
        }
    }

    private static boolean isOneFile(Path first, Path second) throws IOException {
        if (Files.exists(first) && Files.exists(second)) {
            return Files.isRegularFile(first) && Files.isSameFile(first, second);
        }
        return first.toAbsolutePath().normalize().equals(second.toAbsolutePath().normalize());
    }

    private static void write(@Nullable Path file, Terminal terminal, AtomicFile.Content content) throws IOException {
        if (file == null) {
            content.writeTo(OutputStream.nullOutputStream());
        } else if (file.equals(Input.STANDARD)) {
            content.writeTo(terminal.rawOut());
        } else {
            AtomicFile.write(file, content);
        }
    }
}
