package dev.tosval.audit.report;

import dev.tosval.audit.activity.Coverage;
import dev.tosval.audit.activity.FindingTally;
import dev.tosval.audit.activity.Roster;
import dev.tosval.audit.activity.Roster.Member;
import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import dev.tosval.pipeline.oversight.finding.Severity;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/**
 * The audit as one page that needs no script and fetches nothing. Its size follows the number of agents up to a limit, and
 * never the number of transactions.
 */
public final class ReportPage {
    private static final int OPEN_CARDS = 3;
    private static final int CARDS = 200;
    private static final int LISTED = 2_000;

    private final Html html = new Html();
    private final Coverage coverage;
    private final FindingTally findings;
    private final Roster roster;
    private final List<Member> listed;
    private final Accounts accounts;

    private ReportPage(Coverage coverage, FindingTally findings, Roster roster) {
        this.coverage = coverage;
        this.findings = findings;
        this.roster = roster;
        listed = roster.members().stream().limit(LISTED).toList();
        accounts = new Accounts(html, roster, listed);
    }

    public static String render(Coverage coverage, FindingTally findings, Roster roster) throws IOException {
        ReportPage page = new ReportPage(coverage, findings, roster);
        page.head();
        page.verdict();
        new FindingsSection(page.html, page.accounts).write(findings);
        page.agents();
        return page.html.raw("</main></body></html>\n").toString();
    }

    private void head() throws IOException {
        html.raw("""
                <!doctype html>
                <html lang=en><head><meta charset=utf-8>
                <meta name=viewport content="width=device-width,initial-scale=1">
                <meta http-equiv=Content-Security-Policy content="default-src 'none'; style-src 'unsafe-inline'">
                <title>Agent audit</title><style>
                """);
        try (InputStream style = Objects.requireNonNull(ReportPage.class.getResourceAsStream("report.css"))) {
            html.raw(new String(style.readAllBytes(), StandardCharsets.UTF_8));
        }
        html.raw("</style></head><body><main>\n");
    }

    private void verdict() {
        long critical = findings.count(Severity.CRITICAL);
        long warnings = findings.count(Severity.WARNING);
        html.raw("<header><p class=note>Agent audit");
        if (coverage.blocks() > 0) {
            html.raw(" of topoheights ")
                    .number(coverage.firstTopoheight())
                    .raw(" to ")
                    .number(coverage.lastTopoheight());
        }
        html.raw("<h1>");
        if (critical > 0) {
            html.text(Words.count(critical, "critical finding") + (critical == 1 ? " needs" : " need")
                    + " your attention");
        } else if (warnings > 0) {
            html.text("Nothing critical, and " + Words.count(warnings, "warning") + " to look at");
        } else {
            html.text(coverage.invalidBlock().isPresent() ? "The audit stopped early" : "Nothing needs your attention");
        }
        html.raw("</h1><ul class=tiles>");
        tile(critical > 0 ? "critical" : "", critical, "critical");
        tile(warnings > 0 ? "warning" : "", warnings, warnings == 1 ? "warning" : "warnings");
        tile("", roster.members().size(), roster.members().size() == 1 ? "account covered" : "accounts covered");
        tile("", coverage.accepted(), "transactions accepted");
        tile("", coverage.rejected(), "rejected by consensus");
        html.raw("</ul></header>\n");
        coverage.invalidBlock()
                .ifPresent(fault -> html.raw("<p class=\"panel finding critical\">")
                        .text("Nothing from here on was audited: " + fault));
    }

    private void tile(String style, long figure, String caption) {
        html.raw("<li class=\"panel " + style + "\"><b>")
                .number(figure)
                .raw("</b>")
                .text(caption);
    }

    private void agents() {
        html.raw("<h2>Agents</h2>\n");
        if (listed.isEmpty()) {
            html.raw("<p class=panel>The history has no agent account.\n");
        }
        AgentCard card = new AgentCard(html, roster, accounts, coverage);
        for (int place = 0; place < Math.min(listed.size(), CARDS); place++) {
            card.write(listed.get(place), place < OPEN_CARDS);
        }
        if (listed.size() > CARDS) {
            html.raw("<details class=panel><summary><b>")
                    .number(roster.members().size() - CARDS);
            html.raw(" more agents</b>, with the same or fewer findings</summary>");
            html.raw("<p class=note>To see any in full, audit with <code>--account</code>.<table><tr><th>Account");
            html.raw(
                    "<th class=n>By the owner<th class=n>Controller<th class=n>Session keys<th class=n>Spent, TOS<th>Findings");
            listed.subList(CARDS, listed.size()).forEach(this::row);
            html.raw("</table>");
            if (roster.members().size() > LISTED) {
                html.raw("<p class=note>The last ")
                        .number(roster.members().size() - LISTED)
                        .raw(" are not listed.");
            }
            html.raw("</details>\n");
        }
    }

    private void row(Member member) {
        html.raw("<tr id=" + accounts.anchor(member.address()) + "><td>");
        accounts.name(member.address());
        for (SignerRole role : List.of(SignerRole.OWNER, SignerRole.CONTROLLER, SignerRole.SESSION)) {
            html.figure(Words.number(member.log().acceptedBy(role)));
        }
        long spent = member.log().assets().stream()
                .filter(asset -> asset.asset().isZero())
                .mapToLong(asset -> asset.spending().overall())
                .sum();
        html.figure(Words.figure(spent, Bytes32.ZERO)).raw("<td>");
        AgentCard.badges(html, member);
        html.raw("\n");
    }
}
