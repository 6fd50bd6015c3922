package dev.tosval.audit.report;

import dev.tosval.audit.activity.Dated;
import dev.tosval.audit.incident.Holdings;
import dev.tosval.audit.incident.Incident;
import dev.tosval.audit.incident.Step;
import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.util.stream.Collectors;

/** One incident: whose key, when, what it cost, whether it is over, and the transactions behind that. */
record IncidentCard(Html html, Accounts accounts) {
    void write(Incident incident, boolean open) {
        String tone = incident.isOver() ? "over-now" : incident.severity().label();
        html.raw("<section class=\"panel finding incident " + tone + "\"><h3><span class=badge>");
        html.text(incident.status().label())
                .raw("</span> ")
                .sentence(incident.title())
                .raw("</h3><dl>");
        term("Account");
        accounts.link(incident.account());
        term("Key").sentence(incident.signerInWords());
        if (incident.signer().role().isDelegate()) {
            html.raw(" ").address(incident.signer().key());
        }
        term("Began").text(incident.began().toString());
        cost(incident);
        incident.freeze().ifPresent(freeze -> response("Frozen", freeze));
        incident.ending().ifPresent(ending -> response("Ended", ending));
        term("To do").text(advice(incident));
        html.raw("</dl><details" + (open ? " open" : "") + "><summary>");
        html.text(Words.count(incident.flagged(), "transaction") + " with findings")
                .raw("</summary><ol class=steps>");
        incident.entries().forEach(this::step);
        html.raw("</ol>");
        if (incident.flagged() > incident.entries().size()) {
            html.raw("<p class=note>").text("The findings file has the rest, up to " + incident.lastFinding() + ".");
        }
        html.raw("</details></section>\n");
    }

    private Html term(String name) {
        return html.raw("<dt>").text(name).raw("<dd>");
    }

    private void cost(Incident incident) {
        Holdings lost = incident.lost();
        term("Lost")
                .raw("<b>")
                .phrase(lost.isEmpty() ? "Nothing that broke a rule" : lost.toString())
                .raw("</b>");
        Holdings since = incident.spentSince();
        if (!since.isEmpty() && !since.amounts().equals(lost.amounts())) {
            html.raw(" <small>")
                    .phrase("The key has spent " + since + " in all since it began.")
                    .raw("</small>");
        }
        if (incident.hasHiddenAmounts()) {
            html.raw(" <small>It also sent hidden amounts, which cannot be counted.</small>");
        }
    }

    private void response(String name, Incident.Response response) {
        term(name).text(response.moment().toString());
        html.text(
                switch (response.remedy()) {
                    case FREEZE -> ": the owner froze the account";
                    case REVOCATION -> ": the owner revoked the key";
                    case ROTATION -> ": the owner rotated the controller";
                    case EXPIRY -> ": the key expired";
                });
        response.transaction().ifPresent(html::transaction);
    }

    private static String advice(Incident incident) {
        if (incident.onlyChargedAPool()) {
            return "A pool cannot refuse in consensus. Keep little in it, or list the account in its policy.";
        }
        String remove = incident.signer().role() == SignerRole.CONTROLLER ? "rotate the controller" : "revoke the key";
        String advice = switch (incident.status()) {
            case OVER -> "The key can no longer sign for this account.";
            case CONTAINED -> "The key is only held back: " + remove + " before you let the account's keys sign again.";
            case OPEN ->
                incident.signer().role().isDelegate()
                        ? "The key can still sign. If you did not expect this, " + remove + " now."
                        : "The account's own key cannot be revoked. If its owner did not sign this, move the funds.";
        };
        return advice
                + (incident.kinds().containsKey(FindingKind.MULTISIG_CHANGED_BY_DELEGATE)
                        ? " It changed the multisig: check the participants."
                        : incident.isOver() ? " Nothing more is needed." : "");
    }

    private void step(Dated<Step> entry) {
        Step step = entry.what();
        Holdings loss = Incident.lossIn(step);
        html.raw("<li><span class=at>").text(entry.moment().toString()).raw("</span><div><b>");
        html.phrase(!step.isAccepted() ? "Rejected. " : loss.isEmpty() ? "" : loss + " lost. ")
                .raw("</b>");
        html.text(step.findings().stream()
                .map(finding -> Advice.on(finding.kind()).title() + ".")
                .distinct()
                .collect(Collectors.joining(" ")));
        for (Bytes32 recipient : step.recipients()) {
            html.raw("<small class=ref>to ");
            accounts.name(recipient);
            html.raw("</small>");
        }
        html.transaction(step.hash()).raw("</div>");
    }
}
