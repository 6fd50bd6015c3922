package dev.tosval.audit;

import dev.tosval.audit.activity.Roster;
import dev.tosval.core.block.BlockMode;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.history.internal.chain.BlockFeed;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.chain.Validators;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.ValidatorBuilder;
import dev.tosval.pipeline.oversight.Oversight;
import dev.tosval.pipeline.oversight.Policy;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * One replay under oversight, in memory.
 *
 * @param to the last topoheight to apply
 * @param accounts the only ones to report on, or none for all
 */
public record Audit(Chain chain, long to, BlockMode mode, List<Policy> policies, Set<Bytes32> accounts) {
    /**
     * Writes the findings as they come. The chain's warnings are in the result.
     *
     * @param onStart is given the feed before the first block, to follow its progress
     */
    public AuditResult run(Validators validators, OutputStream findingsOut, Consumer<BlockFeed> onStart)
            throws IOException {
        List<String> warnings = Collections.synchronizedList(new ArrayList<>());
        Chain heard = chain.warnTo(warnings::add);
        OpenStore opened = OpenStore.start(new MemoryStore(0), Optional.empty(), heard);
        try (FindingsWriter lines = new FindingsWriter(findingsOut);
                BlockFeed feed = new BlockFeed(heard, opened, to)) {
            Observer observer = new Observer(new StoredState(opened.store()), accounts, lines::write);
            Oversight.survey(opened.store(), observer::take);
            onStart.accept(feed);
            try (Validator validator = validators.open(opened, builder -> watched(builder, observer))) {
                feed.feed(validator, block -> {
                    observer.expect(block);
                    validator.publish(block);
                });
            }
            return resultOf(observer, new StoredState(opened.store()), warnings);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    private ValidatorBuilder watched(ValidatorBuilder builder, Observer observer) {
        Oversight oversight = Oversight.builder()
                .policies(policies)
                .onFinding(observer::take)
                .witness(observer)
                .build();
        return builder.mode(mode).haltOnInvalidBlock(true).oversight(oversight).listener(observer);
    }

    private AuditResult resultOf(Observer observer, StoredState end, List<String> ofTheHistory) {
        Roster roster = new Roster(end, observer.activity, observer.findings, policies);
        return new AuditResult(
                observer.coverage,
                observer.findings,
                observer.incidents.settle(end.view()),
                observer.shielding.totals(),
                roster,
                Gaps.of(this, observer, roster, ofTheHistory));
    }
}
