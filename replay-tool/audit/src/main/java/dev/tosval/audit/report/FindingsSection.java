package dev.tosval.audit.report;

import dev.tosval.audit.activity.FindingTally;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import dev.tosval.pipeline.oversight.finding.Finding;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.util.List;

/** The findings by kind, the most severe first. */
final class FindingsSection {
    private static final int SHOWN = 3;

    private final Html html;
    private final Accounts accounts;

    FindingsSection(Html html, Accounts accounts) {
        this.html = html;
        this.accounts = accounts;
    }

    void write(FindingTally findings) {
        html.raw("<h2>Findings</h2>\n");
        if (findings.total() == 0) {
            html.raw("<p class=panel>None: no hazard, no anomaly, and no breach of a policy that was loaded.\n");
        }
        findings.groups().forEach(this::group);
    }

    private void group(FindingTally.Group group) {
        FindingKind kind = group.kind();
        Advice advice = Advice.on(kind);
        html.raw("<section class=\"panel finding " + kind.severity().label() + "\"><h3><span class=badge>");
        html.text(kind.severity().label()).raw("</span> ").text(advice.title()).raw(" <small>");
        if (group.count() > 1) {
            html.text(Words.count(group.count(), "time") + " in " + Words.count(group.accounts(), "account") + " · ");
        }
        html.text(kind.label()).raw("</small></h3>");

        List<Finding> examples = group.examples();
        rows(examples.subList(0, Math.min(SHOWN, examples.size())));
        if (examples.size() > SHOWN) {
            html.raw("<details><summary>").number(group.count() - SHOWN).raw(" more</summary>");
            rows(examples.subList(SHOWN, examples.size()));
            if (group.count() > examples.size()) {
                html.raw("<p class=note>The findings file has the other ")
                        .number(group.count() - examples.size())
                        .raw(".");
            }
            html.raw("</details>");
        }
        html.raw("<p class=note>").text(advice.action()).raw("</section>\n");
    }

    private void rows(List<Finding> findings) {
        html.raw("<table class=cases>");
        for (Finding finding : findings) {
            html.raw("<tr><td>");
            accounts.link(finding.account());
            html.raw("<td class=at>").text(place(finding)).raw("<td>").sentence(finding.message());
        }
        html.raw("</table>");
    }

    static String place(Finding finding) {
        return finding.index() == Finding.NO_INDEX
                ? "at the start"
                : "block " + Words.number(finding.topoheight()) + ", tx " + finding.index();
    }
}
