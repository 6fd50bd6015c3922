package dev.tosval.audit.report;

import dev.tosval.audit.AuditResult;
import dev.tosval.audit.activity.Coverage;
import dev.tosval.audit.activity.FindingTally;
import dev.tosval.audit.activity.Moment;
import dev.tosval.audit.incident.Holdings;
import dev.tosval.audit.incident.Incident;
import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import dev.tosval.pipeline.oversight.finding.Severity;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An audit in a few lines for a terminal, or as JSON. */
public record Summary(AuditResult result) {
    private static final int INCIDENTS_IN_LINES = 5;
    private static final int INCIDENTS_IN_JSON = 1_000;

    public List<String> lines() {
        Coverage coverage = result.coverage();
        List<String> lines = new ArrayList<>();
        lines.add("Audited " + Words.count(coverage.blocks(), "block") + " with "
                + Words.count(coverage.accepted() + coverage.rejected(), "transaction") + " ("
                + Words.number(coverage.rejected()) + " rejected): "
                + Words.count(result.findings().total(), "finding"));
        for (FindingTally.Group group : result.findings().groups()) {
            FindingKind kind = group.kind();
            lines.add(
                    "  %-8s  %-28s  %s".formatted(kind.severity().label(), kind.label(), Words.number(group.count())));
        }
        if (!result.shielding().isEmpty()) {
            lines.add("Privacy: " + result.shielding());
        }
        List<Incident> incidents = result.incidents();
        if (incidents.size() > 1) {
            lines.add(Html.capitalized(result.headline()));
        }
        incidents.stream().limit(INCIDENTS_IN_LINES).forEach(incident -> describe(incident, lines));
        if (incidents.size() > INCIDENTS_IN_LINES) {
            lines.add("And " + Words.count(incidents.size() - INCIDENTS_IN_LINES, "other incident"));
        }
        return lines;
    }

    private void describe(Incident incident, List<String> lines) {
        Bytes32 account = incident.account();
        lines.add("Incident: " + incident.title());
        lines.add("  account  " + result.roster().addressOf(account)
                + result.roster().nameOf(account).map(name -> " (" + name + ")").orElse(""));
        lines.add("  key      " + incident.signerInWords());
        lines.add("  began    " + incident.began());
        incident.freeze().ifPresent(freeze -> lines.add("  frozen   " + freeze.moment()));
        incident.ending().ifPresent(ending -> lines.add("  ended    " + ending.moment()));
    }

    public JsonObject json() {
        Coverage coverage = result.coverage();
        FindingTally findings = result.findings();
        JsonObject byKind = new JsonObject();
        findings.groups().forEach(group -> byKind.put(group.kind().label(), group.count()));
        JsonObject bySeverity = new JsonObject();
        for (Severity severity : Severity.values()) {
            bySeverity.put(severity.label(), findings.count(severity));
        }
        return new JsonObject()
                .put("blocks", coverage.blocks())
                .put("transactions", coverage.accepted() + coverage.rejected())
                .put("accepted", coverage.accepted())
                .put("rejected", coverage.rejected())
                .put("findings", findings.total())
                .put("by_severity", bySeverity)
                .put("by_kind", byKind)
                .put("incident_count", result.incidents().size())
                .put(
                        "incidents",
                        result.incidents().stream()
                                .limit(INCIDENTS_IN_JSON)
                                .map(this::json)
                                .toList())
                .put("lost", result.lost().tos())
                .put("shielded", result.shielding().shielded())
                .put("unshielded", result.shielding().unshielded())
                .put("accounts_without_policy", result.gaps().accountsWithoutPolicy())
                .put("checked_nothing", result.gaps().checkedNothing())
                .put("warnings", result.gaps().warnings())
                .putIfPresent("invalid_block", coverage.invalidBlock().orElse(null));
    }

    private JsonObject json(Incident incident) {
        JsonObject kinds = new JsonObject();
        incident.kinds().forEach((kind, count) -> kinds.put(kind.label(), count));
        boolean isSessionKey = incident.signer().role() == SignerRole.SESSION;
        return new JsonObject()
                .put("title", incident.title())
                .put("severity", incident.severity().label())
                .put("status", incident.status().label())
                .put("account", incident.account())
                .put("address", result.roster().addressOf(incident.account()))
                .put("signer", incident.signer().role().label())
                .putIfPresent("key_id", isSessionKey ? incident.signer().keyId() : null)
                .put("key", incident.signer().key())
                .put(
                        "began",
                        json(
                                incident.began(),
                                Optional.of(incident.entries().getFirst().what().hash())))
                .put("lost", incident.lost().tos())
                .putIfPresent("lost_assets", otherAssets(incident.lost()))
                .put("spent_since", incident.spentSince().tos())
                .put("by_kind", kinds)
                .putIfPresent("frozen", incident.freeze().map(Summary::json).orElse(null))
                .putIfPresent("ended", incident.ending().map(Summary::json).orElse(null));
    }

    private static JsonObject json(Incident.Response response) {
        return json(response.moment(), response.transaction())
                .put("by", response.remedy().label());
    }

    private static JsonObject json(Moment moment, Optional<Bytes32> transaction) {
        return new JsonObject()
                .put("topoheight", moment.topoheight())
                .putIfPresent("time", moment.time().map(Instant::toString).orElse(null))
                .putIfPresent("hash", transaction.orElse(null));
    }

    private static @Nullable JsonObject otherAssets(Holdings holdings) {
        JsonObject others = new JsonObject();
        holdings.amounts()
                .forEach((asset, units) -> others.putIfPresent(asset.toString(), asset.isZero() ? null : units));
        return others.members().isEmpty() ? null : others;
    }
}
