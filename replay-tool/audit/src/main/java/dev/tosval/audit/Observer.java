package dev.tosval.audit;

import dev.tosval.audit.activity.Activity;
import dev.tosval.audit.activity.Coverage;
import dev.tosval.audit.activity.FindingTally;
import dev.tosval.audit.activity.Moment;
import dev.tosval.audit.activity.Shielding;
import dev.tosval.audit.incident.Incidents;
import dev.tosval.core.block.Block;
import dev.tosval.core.block.BlockResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.records.StoredState;
import dev.tosval.pipeline.event.BlockListener;
import dev.tosval.pipeline.internal.oversight.Sighting;
import dev.tosval.pipeline.internal.oversight.Witness;
import dev.tosval.pipeline.internal.oversight.policy.Meter;
import dev.tosval.pipeline.oversight.finding.Finding;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/** Hands what the apply thread sees to those who gather it. They are read once the validator has closed. */
final class Observer implements Witness, BlockListener {
    final Coverage coverage = new Coverage();
    final FindingTally findings = new FindingTally();
    final Incidents incidents = new Incidents(this::isReported);
    final Activity activity;
    final Shielding shielding;

    /** How many committed transactions a chosen account signed or paid for. With none chosen, any account's count. */
    long examined;

    private final Set<Bytes32> chosen;
    private final Consumer<Finding> onReported;

    /** From the reading thread, since a block's result does not carry its time. */
    private final Queue<Moment> coming = new ConcurrentLinkedQueue<>();

    private Moment now;
    private long examinedInBlock;

    Observer(StoredState start, Set<Bytes32> chosen, Consumer<Finding> onReported) {
        this.chosen = chosen;
        this.onReported = onReported;
        activity = new Activity(chosen);
        shielding = new Shielding(!start.hasEncryptedBalances());
        now = new Moment(start.globals().topoheight(), 0);
    }

    /** Sees a block before the validator does, on the reading thread. */
    void expect(Block block) {
        coming.add(new Moment(block.topoheight(), block.timestamp()));
    }

    @Override
    public void signed(Sighting tx) {
        examinedInBlock += chosen.isEmpty() || chosen.contains(tx.source()) || chosen.contains(tx.payer()) ? 1 : 0;
        shielding.signed(tx);
        incidents.signed(tx);
        activity.signed(tx);
    }

    @Override
    public void metered(Bytes32 account, Meter meter, long used) {
        activity.metered(account, meter, used);
    }

    @Override
    public void blockClosed(long topoheight, boolean committed) {
        shielding.blockClosed(committed);
        if (committed) {
            examined += examinedInBlock;
            incidents.committed(momentOf(topoheight));
            activity.committed(now);
        } else {
            incidents.discarded();
            activity.discarded();
        }
        examinedInBlock = 0;
    }

    @Override
    public void onBlock(BlockResult result) {
        coverage.add(result, momentOf(result.topoheight()));
    }

    private Moment momentOf(long topoheight) {
        while (now.topoheight() < topoheight) {
            now = coming.remove();
        }
        return now;
    }

    void take(Finding finding) {
        if (isReported(finding)) {
            onReported.accept(finding);
            findings.add(finding, now);
            activity.note(finding, now);
        }
    }

    /** TOS out of nothing concerns every account. */
    private boolean isReported(Finding finding) {
        return chosen.isEmpty()
                || chosen.contains(finding.account())
                || finding.pool().filter(chosen::contains).isPresent()
                || finding.kind() == FindingKind.UNSHIELDED_EXCEEDS_SHIELDED;
    }
}
