package dev.tosval.audit;

import dev.tosval.audit.activity.Coverage;
import dev.tosval.audit.activity.FindingTally;
import dev.tosval.audit.activity.Roster;
import dev.tosval.audit.activity.Shielding;
import dev.tosval.audit.incident.Holdings;
import dev.tosval.audit.incident.Incident;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import dev.tosval.pipeline.oversight.finding.Severity;
import java.util.List;

/**
 * What a finished audit found.
 *
 * @param incidents those that are not over first, then the gravest
 */
public record AuditResult(
        Coverage coverage,
        FindingTally findings,
        List<Incident> incidents,
        Shielding.Totals shielding,
        Roster roster,
        Gaps gaps) {
    /** Returns whether a gate at this severity fails. One that checked nothing does. */
    public boolean fails(Severity gate) {
        return findings.reaches(gate) || gaps.checkedNothing();
    }

    public Holdings lost() {
        Holdings lost = new Holdings();
        incidents.forEach(incident -> lost.add(incident.lost().amounts()));
        return lost;
    }

    public long incidentsNotOver() {
        return incidents.stream().filter(incident -> !incident.isOver()).count();
    }

    /** Returns how many findings of a kind belong to incidents that are over, and so need nothing more. */
    public long settled(FindingKind kind) {
        return incidents.stream()
                .filter(Incident::isOver)
                .mapToLong(incident -> incident.kinds().getOrDefault(kind, 0L))
                .sum();
    }

    /** Answers an owner's first question in one sentence, which starts in lower case. */
    public String headline() {
        long critical = outsideIncidents(Severity.CRITICAL);
        if (critical > 0) {
            return Words.count(critical, "critical finding") + (critical == 1 ? " needs" : " need") + " your attention";
        }
        if (incidents.size() == 1) {
            return "one incident: " + incidents.getFirst().title();
        }
        if (!incidents.isEmpty()) {
            long open = incidentsNotOver();
            String over = open == 0 ? "all" : open == incidents.size() ? "none" : Words.number(open) + " not";
            return Words.count(incidents.size(), "incident") + ", " + over + " over: "
                    + (lost().isEmpty() ? "no loss was seen" : lost() + " lost");
        }
        long warnings = findings.count(Severity.WARNING);
        if (warnings > 0) {
            return "no incident, and " + Words.count(warnings, "warning") + " to look at";
        }
        if (coverage.invalidBlock().isPresent()) {
            return "the audit stopped early";
        }
        if (gaps.checkedNothing()) {
            return "nothing was checked";
        }
        return gaps.warnings().isEmpty() ? "nothing needs your attention" : "nothing found, but not all was checked";
    }

    private long outsideIncidents(Severity severity) {
        long inside = incidents.stream()
                .flatMap(incident -> incident.kinds().entrySet().stream())
                .filter(kind -> kind.getKey().severity() == severity)
                .mapToLong(kind -> kind.getValue())
                .sum();
        return findings.count(severity) - inside;
    }
}
