package dev.tosval.audit.report;

import dev.tosval.audit.AuditResult;
import dev.tosval.audit.activity.Dated;
import dev.tosval.audit.activity.FindingTally;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import dev.tosval.pipeline.oversight.finding.Finding;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import dev.tosval.pipeline.oversight.finding.Severity;
import java.util.List;

/** The findings by kind, the most severe first. A kind is folded if the incidents above have told it all. */
record FindingsSection(Html html, Accounts accounts, AuditResult result) {
    private static final int SHOWN = 3;

    void write() {
        html.raw("<h2>Findings</h2>\n");
        if (result.findings().total() == 0) {
            html.raw("<p class=panel>None: no hazard, no anomaly, and no breach of a policy that was loaded.\n");
        }
        result.findings().groups().forEach(this::group);
    }

    private void group(FindingTally.Group group) {
        FindingKind kind = group.kind();
        Advice advice = Advice.on(kind);
        boolean isSettled = result.settled(kind) == group.count();
        boolean isFolded = isSettled || kind.severity() == Severity.INFO;
        html.raw("<details class=\"panel finding " + kind.severity().label() + "\"" + (isFolded ? "" : " open"));
        html.raw("><summary><span class=badge>").text(kind.severity().label()).raw("</span> <b>");
        html.text(advice.title()).raw("</b> <small>");
        if (group.count() > 1) {
            html.text(Words.count(group.count(), "time") + " in " + Words.count(group.accounts(), "account") + " · ");
        }
        html.text(kind.label()).raw("</small></summary>");

        List<Dated<Finding>> examples = group.examples();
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
        html.raw("<p class=note>").text(isSettled ? "This is over: the key can no longer sign." : advice.action());
        html.raw("</details>\n");
    }

    private void rows(List<Dated<Finding>> findings) {
        html.raw("<ol class=steps>");
        for (Dated<Finding> dated : findings) {
            Finding finding = dated.what();
            html.raw("<li><span class=at>")
                    .text(place(dated))
                    .raw("</span><div>")
                    .sentence(finding.message());
            html.raw("<small class=ref>account ");
            accounts.link(finding.account());
            html.raw("</small>");
            finding.transaction().ifPresent(html::transaction);
            html.raw("</div>");
        }
        html.raw("</ol>");
    }

    static String place(Dated<Finding> finding) {
        return finding.what().index() == Finding.NO_INDEX
                ? "at the start"
                : finding.moment().toString();
    }
}
