package dev.tosval.tool.audit;

import dev.tosval.audit.activity.Coverage;
import dev.tosval.audit.activity.FindingTally;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import dev.tosval.pipeline.oversight.finding.Severity;
import dev.tosval.tool.shell.Terminal;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a finished audit prints.
 *
 * @param failed whether {@code --fail-on} was met
 */
record AuditSummary(
        Audit audit, @Nullable Path findingsFile, @Nullable Path reportFile, boolean failed) {
    void print(Terminal terminal) {
        boolean isOutputTaken = Input.STANDARD.equals(findingsFile) || Input.STANDARD.equals(reportFile);
        Consumer<String> lines = isOutputTaken ? terminal::warn : terminal::println;
        Coverage coverage = audit.coverage();
        FindingTally findings = audit.findings();
        coverage.invalidBlock().ifPresent(fault -> terminal.warn("tosval: the audit stopped: " + fault));
        lines.accept("Audited " + Words.count(coverage.blocks(), "block") + " with "
                + Words.count(coverage.accepted() + coverage.rejected(), "transaction") + " ("
                + Words.number(coverage.rejected()) + " rejected): " + Words.count(findings.total(), "finding"));
        JsonObject byKind = new JsonObject();
        for (FindingTally.Group group : findings.groups()) {
            FindingKind kind = group.kind();
            lines.accept(
                    "  %-8s  %-28s  %s".formatted(kind.severity().label(), kind.label(), Words.number(group.count())));
            byKind.put(kind.label(), group.count());
        }
        if (findingsFile != null) {
            lines.accept("Findings: " + findingsFile);
        }
        if (reportFile != null) {
            lines.accept("Report: " + reportFile);
        }
        JsonObject bySeverity = new JsonObject();
        for (Severity severity : Severity.values()) {
            bySeverity.put(severity.label(), findings.count(severity));
        }
        terminal.result(new JsonObject()
                .put("blocks", coverage.blocks())
                .put("transactions", coverage.accepted() + coverage.rejected())
                .put("accepted", coverage.accepted())
                .put("rejected", coverage.rejected())
                .put("findings", findings.total())
                .put("by_severity", bySeverity)
                .put("by_kind", byKind)
                .put("fail_on_met", failed)
                .putIfPresent("invalid_block", coverage.invalidBlock().orElse(null))
                .putIfPresent("findings_file", findingsFile)
                .putIfPresent("report_file", reportFile));
    }
}
