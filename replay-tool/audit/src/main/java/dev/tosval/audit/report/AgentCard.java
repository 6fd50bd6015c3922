package dev.tosval.audit.report;

import static dev.tosval.audit.activity.Units.above;

import dev.tosval.audit.activity.AgentLog;
import dev.tosval.audit.activity.AssetLog;
import dev.tosval.audit.activity.Coverage;
import dev.tosval.audit.activity.Dated;
import dev.tosval.audit.activity.FindingTally;
import dev.tosval.audit.activity.Roster;
import dev.tosval.audit.activity.Roster.Member;
import dev.tosval.audit.activity.SignerLog;
import dev.tosval.audit.activity.Timeline;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.StateView;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import dev.tosval.pipeline.oversight.Policy;
import java.util.List;
import java.util.Optional;

/** One account in full: who signed what, its spending against its limits, and its timeline. */
final class AgentCard {
    private static final int MOST_KEYS = 8;
    private static final int MOST_RULES = 12;

    private final Html html;
    private final Roster roster;
    private final Accounts accounts;
    private final Chart chart;

    AgentCard(Html html, Roster roster, Accounts accounts, Coverage coverage) {
        this.html = html;
        this.roster = roster;
        this.accounts = accounts;
        chart = new Chart(html, coverage);
    }

    void write(Member member, boolean open) {
        html.raw("<details class=\"panel agent\"" + (open ? " open" : "") + "><summary><b>");
        accounts.name(member.address());
        html.raw("</b>");
        badges(html, member);
        html.raw("<small>").text(Words.count(member.accepted(), "transaction")).raw("</small></summary>");
        // A browser opens closed details to reach an anchor inside them.
        html.raw("<div id=" + accounts.anchor(member.address()) + ">");
        standing(member.address());
        findings(member);
        html.raw("<div class=columns><div>");
        signers(member.log());
        largestTransfers(member.log());
        html.raw("</div><div>");
        charts(member.log());
        timeline(member.log().timeline());
        html.raw("</div></div></div></details>\n");
    }

    static void badges(Html html, Member member) {
        if (member.critical() > 0) {
            html.raw(" <span class=\"badge critical\">")
                    .number(member.critical())
                    .raw(" critical</span>");
        }
        if (member.warnings() > 0) {
            html.raw(" <span class=\"badge warning\">")
                    .text(Words.count(member.warnings(), "warning"))
                    .raw("</span>");
        }
    }

    private void standing(Bytes32 address) {
        StateView state = roster.state();
        html.raw("<p class=note>").verbatim("In hex: " + address).raw("<br>");
        Optional<AgentAccount> found = state.agent(address);
        if (found.isEmpty()) {
            html.text(state.account(address).isPresent() ? "Not an agent account." : "No such account.");
            return;
        }
        AgentAccount agent = found.get();
        long tip = state.globals().topoheight();
        long live = state.sessionKeys(address).stream()
                .filter(key -> above(key.expiryTopoheight(), tip))
                .count();
        html.raw(agent.frozen() ? "<b class=over>Frozen</b>" : "Active");
        html.phrase(" · holds " + Words.tos(state.balance(address, Bytes32.ZERO).orElse(0)) + " · controller "
                + agent.controller() + " · " + Words.count(live, "live session key"));
        Optional<Policy> policy = roster.policy(agent.policyHash());
        if (policy.isEmpty()) {
            html.raw(agent.policyHash().isZero() ? " · no policy" : " · its policy was not loaded");
        }
        policy.ifPresent(this::policy);
    }

    private void policy(Policy policy) {
        html.raw("<details class=policy><summary>Policy: <bdi>");
        html.text(policy.name().isEmpty() ? "unnamed" : policy.name()).raw("</bdi></summary><ul>");
        List<String> rules = policy.describe();
        rules.stream().limit(MOST_RULES).forEach(rule -> html.raw("<li>").verbatim(Html.capitalized(rule)));
        if (rules.size() > MOST_RULES) {
            html.raw("<li>").text("And " + Words.count(rules.size() - MOST_RULES, "other rule"));
        }
        html.raw("</ul></details>");
    }

    private void findings(Member member) {
        if (member.findings().isEmpty() || roster.members().size() == 1) {
            return;
        }
        html.raw("<ul class=flags>");
        for (FindingTally.Group group : member.findings()) {
            html.raw("<li class=" + group.kind().severity().label() + ">")
                    .text(Advice.on(group.kind()).title());
            html.raw(" <small>").text(group.count() > 1 ? Words.number(group.count()) + " times from " : "");
            html.text(FindingsSection.place(group.examples().getFirst())).raw("</small>");
        }
        html.raw("</ul>");
    }

    private void signers(AgentLog log) {
        html.raw("<h4>Who signed what</h4>");
        List<SignerLog> signers = log.signers(MOST_KEYS);
        if (signers.isEmpty()) {
            html.raw("<p class=note>Nothing was signed.");
            return;
        }
        html.raw("<table><tr><th>Signer<th class=n>Accepted<th class=n>Rejected");
        log.assets().forEach(asset -> html.raw("<th class=n>").phrase("Spent, " + Words.asset(asset.asset())));
        for (SignerLog signer : signers) {
            html.raw("<tr><td>")
                    .text(signer.name())
                    .raw(" <small>")
                    .text(signer.types())
                    .raw("</small>");
            html.figure(Words.number(signer.accepted())).figure(Words.number(signer.rejected()));
            for (int slot = 0; slot < log.assets().size(); slot++) {
                html.figure(
                        Words.figure(signer.spent(slot), log.assets().get(slot).asset()));
            }
            signer.key()
                    .ifPresent(key -> html.raw("<tr class=key><td colspan="
                                    + (3 + log.assets().size()) + "><small>")
                            .address(key)
                            .raw("<br>")
                            .text("signed in " + signer.period())
                            .raw("</small>"));
        }
        html.raw("</table><p class=note>").text("Fees: " + Words.tos(log.ownFees()) + " from the account");
        html.text(log.poolFees() == 0 ? "." : ", " + Words.tos(log.poolFees()) + " from its pool.");
        html.text(log.hasOtherAssets() ? " It also spent other assets." : "");
    }

    private void largestTransfers(AgentLog log) {
        if (log.assets().stream().allMatch(asset -> asset.largest().isEmpty())) {
            return;
        }
        html.raw("<h4>Largest transfers</h4><ul class=transfers>");
        for (AssetLog asset : log.assets()) {
            asset.largest().forEach(payment -> payment(asset.asset(), payment));
        }
        html.raw("</ul>");
    }

    private void payment(Bytes32 asset, Dated<AssetLog.Payment> dated) {
        AssetLog.Payment payment = dated.what();
        html.raw("<li><b>").phrase(Words.amount(payment.amount(), asset)).raw("</b>");
        html.text(
                switch (payment.flow()) {
                    case SHIELD -> " shielded for ";
                    case UNSHIELD -> " unshielded for ";
                    default -> " to ";
                });
        accounts.name(payment.recipient());
        html.raw("<small>").text("by " + payment.signer() + " · " + dated.moment());
        if (!payment.memo().isEmpty()) {
            html.raw(" · <q><bdi>").text(payment.memo()).raw("</bdi></q>");
        }
        html.raw("</small>").transaction(payment.transaction());
    }

    private void charts(AgentLog log) {
        if (log.meters().isEmpty() && log.assets().isEmpty()) {
            return;
        }
        html.raw("<h4>Spending against limits</h4>");
        log.meters().forEach(chart::window);
        log.assets().forEach(chart::spending);
        if (log.meters().isEmpty() && !log.capUse().isEmpty()) {
            chart.capUse(log.capUse());
        }
    }

    private void timeline(Timeline timeline) {
        html.raw("<h4>Keys, rotations and freezes</h4>");
        List<Timeline.Event> events = timeline.events();
        if (events.isEmpty()) {
            html.raw("<p class=note>No changes.");
            return;
        }
        if (timeline.omitted() > 0) {
            html.raw("<p class=note>").text("Not shown: " + Words.count(timeline.omitted(), "earlier change") + ".");
        }
        html.raw("<ol class=timeline>");
        for (Timeline.Event event : events) {
            html.raw(
                    switch (event.weight()) {
                        case ROUTINE -> "<li>";
                        case NOTABLE -> "<li class=info>";
                        case ALARM -> "<li class=critical>";
                    });
            html.raw("<i>").number(event.moment().topoheight()).raw("</i>").sentence(event.text());
            event.moment()
                    .date()
                    .ifPresent(
                            date -> html.raw(" <small class=date>").text(date).raw("</small>"));
        }
        html.raw("</ol>");
    }
}
