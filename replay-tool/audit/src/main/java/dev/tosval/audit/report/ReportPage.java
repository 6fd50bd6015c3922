package dev.tosval.audit.report;

import dev.tosval.audit.AuditResult;
import dev.tosval.audit.activity.Coverage;
import dev.tosval.audit.activity.Roster;
import dev.tosval.audit.activity.Roster.Member;
import dev.tosval.audit.incident.Incident;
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
    private static final int INCIDENTS = 100;

    private final AuditResult result;
    private final Html html;
    private final Coverage coverage;
    private final Roster roster;
    private final List<Member> listed;
    private final Accounts accounts;

    private ReportPage(AuditResult result) {
        this.result = result;
        coverage = result.coverage();
        roster = result.roster();
        html = new Html(roster.state().globals().chainId());
        listed = roster.members().stream().limit(LISTED).toList();
        accounts = new Accounts(html, roster, listed);
    }

    public static String render(AuditResult result) throws IOException {
        ReportPage page = new ReportPage(result);
        page.head();
        page.verdict();
        page.incidents();
        new FindingsSection(page.html, page.accounts, result).write();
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
        html.raw("<header><p class=note>Agent audit");
        if (coverage.blocks() > 0) {
            html.text(" of blocks " + Words.number(coverage.first().topoheight()) + " to "
                    + Words.number(coverage.last().topoheight()));
            coverage.first().date().ifPresent(date -> html.text(", from " + date));
            coverage.last().date().ifPresent(date -> html.text(" until " + date));
        }
        html.raw("<h1>").sentence(result.headline()).raw("</h1><ul class=tiles>");
        long lost = result.lost().tos();
        long open = result.incidentsNotOver();
        tile(lost != 0 ? "critical" : "", Words.tos(lost), "lost");
        tile(open > 0 ? "critical" : "", Words.number(open), (open == 1 ? "incident" : "incidents") + " not over");
        tile(
                "",
                Words.number(result.findings().total()),
                "findings, " + Words.number(result.findings().count(Severity.CRITICAL)) + " critical");
        tile(
                "",
                Words.number(roster.members().size()),
                roster.members().size() == 1 ? "account covered" : "accounts covered");
        tile("", Words.number(coverage.accepted()), "accepted, " + Words.number(coverage.rejected()) + " rejected");
        html.raw("</ul></header>\n");
        coverage.invalidBlock()
                .ifPresent(fault -> html.raw("<p class=\"panel finding critical\">")
                        .text("Nothing from here on was audited: " + fault));
        for (String warning : result.gaps().warnings()) {
            html.raw("<p class=\"panel finding warning\"><span class=badge>not checked</span> ")
                    .verbatim(warning);
        }
        if (!result.shielding().isEmpty()) {
            html.raw("<p class=panel><b>Privacy, all accounts:</b> ")
                    .text(result.shielding().toString());
        }
    }

    private void tile(String style, String figure, String caption) {
        html.raw("<li class=\"panel " + style + "\"><b>")
                .text(figure)
                .raw("</b>")
                .text(caption);
    }

    private void incidents() {
        List<Incident> incidents = result.incidents();
        if (incidents.isEmpty()) {
            return;
        }
        html.raw("<h2>Incidents</h2>\n");
        IncidentCard card = new IncidentCard(html, accounts);
        for (int place = 0; place < Math.min(incidents.size(), INCIDENTS); place++) {
            card.write(incidents.get(place), place < OPEN_CARDS);
        }
        if (incidents.size() > INCIDENTS) {
            html.raw("<p class=note>")
                    .text("Not shown: " + Words.count(incidents.size() - INCIDENTS, "less pressing incident") + ".");
        }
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
