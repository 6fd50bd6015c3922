package dev.tosval.tool.audit;

import dev.tosval.audit.activity.Activity;
import dev.tosval.audit.activity.Coverage;
import dev.tosval.audit.activity.FindingTally;
import dev.tosval.audit.activity.Roster;
import dev.tosval.audit.report.ReportPage;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.history.internal.chain.BlockFeed;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.ValidatorBuilder;
import dev.tosval.pipeline.oversight.Oversight;
import dev.tosval.pipeline.oversight.Policy;
import dev.tosval.pipeline.oversight.finding.Finding;
import dev.tosval.tool.option.HistoryArguments;
import dev.tosval.tool.option.ValidatorOptions;
import dev.tosval.tool.shell.Terminal;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One replay under oversight, in memory. */
final class Audit {
    private final Chain chain;
    private final List<Policy> policies;
    private final Set<Bytes32> accounts;
    private final MemoryStore store = new MemoryStore(0);
    private @Nullable Roster roster;
    // The apply thread fills these three, and they are read once the validator has closed.
    private final Activity activity;
    private final FindingTally findings = new FindingTally();
    private final Coverage coverage = new Coverage();

    Audit(Chain chain, List<Policy> policies, Set<Bytes32> accounts) {
        this.chain = chain;
        this.policies = policies;
        this.accounts = accounts;
        activity = new Activity(accounts);
    }

    void run(HistoryArguments history, ValidatorOptions options, Terminal terminal, OutputStream findingsOut)
            throws IOException {
        OpenStore opened = OpenStore.start(store, Optional.empty(), chain, options.extensions(), terminal);
        try (FindingsWriter lines = new FindingsWriter(findingsOut)) {
            Consumer<Finding> listener = finding -> take(finding, lines);
            Oversight.survey(store, listener);
            Oversight oversight = Oversight.builder()
                    .policies(policies)
                    .onFinding(listener)
                    .witness(activity)
                    .build();
            replay(opened, oversight, history, options, terminal);
        }
        warnOfUnused(terminal);
    }

    String report() throws IOException {
        return ReportPage.render(coverage, findings, roster());
    }

    FindingTally findings() {
        return findings;
    }

    Coverage coverage() {
        return coverage;
    }

    private void replay(
            OpenStore opened,
            Oversight oversight,
            HistoryArguments history,
            ValidatorOptions options,
            Terminal terminal)
            throws IOException {
        ValidatorBuilder builder = options.builder(opened)
                .mode(history.modeOr(BlockMode.FILTER))
                .haltOnInvalidBlock(true)
                .oversight(oversight)
                .listener(coverage);
        try (BlockFeed feed = new BlockFeed(chain, opened, history.to(), terminal.in());
                Validator validator = options.open(builder, terminal)) {
            feed.feed(validator);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    private Roster roster() {
        if (roster == null) {
            roster = new Roster(store, activity, findings, policies);
        }
        return roster;
    }

    private void take(Finding finding, FindingsWriter lines) {
        if (accounts.isEmpty()
                || accounts.contains(finding.account())
                || finding.pool().filter(accounts::contains).isPresent()) {
            lines.write(finding);
            findings.add(finding);
            activity.note(finding);
        }
    }

    /** A mistyped address or an edited policy would otherwise look like a clean audit. */
    private void warnOfUnused(Terminal terminal) {
        for (Bytes32 account : accounts) {
            if (roster().state().account(account).isEmpty()) {
                terminal.warn("tosval: the history has no account " + account);
            }
        }
        for (Policy policy : roster().unboundPolicies()) {
            terminal.warn("tosval: " + policy.source() + " bound no account: none had the hash " + policy.hash());
        }
    }
}
