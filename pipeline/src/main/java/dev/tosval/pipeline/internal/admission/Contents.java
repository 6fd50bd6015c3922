package dev.tosval.pipeline.internal.admission;

import static dev.tosval.pipeline.internal.admission.PendingBlock.ANY_SIZE;

import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.engine.BlockExecutor;
import dev.tosval.core.internal.rules.Outcome;
import dev.tosval.core.internal.wire.AgentPayload;
import dev.tosval.pipeline.internal.signer.Signing;
import dev.tosval.pipeline.mempool.MempoolListener;
import dev.tosval.pipeline.mempool.MempoolListener.Removal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the pool holds, kept in step with the pending block: the block is always the line-up, applied in order. One
 * transaction may rest on another sender's, through a fee pool, a name or an escrow, so whenever any leaves, the rest are
 * judged again. Its caller holds the pool's lock and the store's read lock.
 */
final class Contents {
    private final PendingBlock block;
    private final Signing signing;
    private final Map<Bytes32, Pooled> byHash = new HashMap<>();
    private final List<MempoolListener> listeners = new ArrayList<>();
    private final Outcome scratch = new Outcome();
    private Lineup lineup;
    private Eviction eviction;

    Contents(PendingBlock block, Signing signing, int capacity) {
        this.block = block;
        this.signing = signing;
        lineup = new Lineup(capacity);
        eviction = new Eviction(lineup);
    }

    Lineup lineup() {
        return lineup;
    }

    Eviction eviction() {
        return eviction;
    }

    @Nullable
    Pooled find(Bytes32 hash) {
        return byHash.get(hash);
    }

    void addListener(MempoolListener listener) {
        listeners.add(listener);
    }

    /** Takes a transaction that was just added to the block. */
    void append(Pooled newcomer, Outcome accepted) {
        newcomer.accepted(accepted);
        lineup.add(newcomer);
        remember(newcomer);
    }

    /** Judges everything again at a new tip, behind the transactions that a rollback {@code undid}. */
    void moveToTip(AppliedBlocks applied, List<Evidence> undid) {
        block.moveToTip();
        Set<Bytes32> included = applied.takeIncluded(block.topoheight() - 1);
        Set<Pooled> order = new LinkedHashSet<>();
        for (Evidence evidence : undid) {
            Pooled pooled = byHash.get(evidence.tx().hash());
            order.add(pooled != null ? pooled : new Pooled(evidence, AgentPayload.isAdmin(evidence.tx())));
        }
        order.addAll(lineup.all());
        List<Pooled> mined = lineup.all().stream()
                .filter(pooled -> included.contains(pooled.tx().hash()))
                .toList();
        rearrange(List.of(), order, mined, Removal.INCLUDED);
    }

    /** Leaves the block with only those ahead of {@code pooled}, until {@link #restoreBlock} or {@link #replace}. */
    void rewindTo(Pooled pooled) {
        block.empty();
        for (Pooled earlier : lineup.all().subList(0, pooled.position)) {
            block.add(earlier.evidence, scratch, ANY_SIZE);
        }
    }

    void restoreBlock() {
        rearrange(List.of(), lineup.all(), List.of(), Removal.INVALID);
    }

    /** Puts a newcomer in the place of the first of {@code replaced}. */
    void replace(List<Pooled> replaced, Pooled newcomer) {
        List<Pooled> order = new ArrayList<>(lineup.all());
        order.add(replaced.getFirst().position, newcomer);
        rearrange(List.of(), order, replaced, Removal.REPLACED);
    }

    void evict(List<Pooled> victims) {
        rearrange(List.of(), lineup.all(), victims, Removal.EVICTED);
    }

    Block candidates() {
        if (leavesUrgentOut()) {
            rearrange(urgentWithTheirPredecessors(), lineup.all(), List.of(), Removal.INVALID);
        }
        Block candidates = new Block(block.topoheight());
        int room = block.room();
        for (Pooled pooled : lineup.all()) {
            room -= pooled.size() + Bytes32.LENGTH;
            if (room < 0) {
                break;
            }
            candidates.add(
                    pooled.tx().bytes(), pooled.tx().offset(), pooled.tx().length());
        }
        return candidates;
    }

    private boolean leavesUrgentOut() {
        int room = BlockExecutor.BUILD_ROOM;
        for (Pooled pooled : lineup.all()) {
            room -= pooled.size() + Bytes32.LENGTH;
            if (room < 0 && pooled.urgent) {
                return true;
            }
        }
        return false;
    }

    /** Those with the fewest ahead of them go first, so that a long queue cannot ride on one and keep another out. */
    private Set<Pooled> urgentWithTheirPredecessors() {
        Set<Pooled> first = new LinkedHashSet<>();
        lineup.all().stream()
                .filter(pooled -> pooled.urgent)
                .sorted(Comparator.<Pooled>comparingInt(pooled -> pooled.senderCount)
                        .thenComparing((a, b) -> Long.compareUnsigned(b.rate, a.rate)))
                .forEach(urgent -> {
                    List<Pooled> missing = new ArrayList<>();
                    for (Pooled pooled = urgent; pooled != null && !first.contains(pooled); pooled = pooled.previous) {
                        missing.add(pooled);
                    }
                    first.addAll(missing.reversed());
                });
        return first;
    }

    /**
     * Makes the block and the line-up again from {@code order}, without those {@code leaving}. The {@code first} are tried
     * ahead of all, and keep their place if they fail there. Nothing else changes until all are judged, since a host's
     * handler or the store may throw.
     */
    private void rearrange(Collection<Pooled> first, Collection<Pooled> order, List<Pooled> leaving, Removal why) {
        Set<Pooled> placed = new HashSet<>(leaving);
        List<Pooled> kept = new ArrayList<>(order.size());
        List<Pooled> invalid = new ArrayList<>();
        block.empty();
        for (Pooled pooled : first) {
            if (isAccepted(pooled)) {
                kept.add(pooled);
                placed.add(pooled);
            }
        }
        for (Pooled pooled : order) {
            if (!placed.contains(pooled)) {
                (isAccepted(pooled) ? kept : invalid).add(pooled);
            }
        }

        lineup = new Lineup(lineup.capacity());
        eviction = new Eviction(lineup);
        leaving.forEach(pooled -> forget(pooled, why));
        invalid.forEach(pooled -> forget(pooled, Removal.INVALID));
        for (Pooled pooled : kept) {
            lineup.add(pooled);
            remember(pooled);
        }
        List<Pooled> excess = eviction.excess();
        if (!excess.isEmpty()) {
            evict(excess);
        }
    }

    private boolean isAccepted(Pooled pooled) {
        boolean accepted = block.add(pooled.evidence, scratch, ANY_SIZE);
        if (accepted) {
            pooled.accepted(scratch);
        }
        return accepted;
    }

    private void remember(Pooled pooled) {
        if (byHash.putIfAbsent(pooled.tx().hash(), pooled) == null) {
            signing.rememberAdmitted(pooled.evidence.signed);
            if (!listeners.isEmpty()) {
                tell(listener -> listener.onAdmitted(pooled));
            }
        }
    }

    private void forget(Pooled pooled, Removal why) {
        pooled.previous = null; // a listener may keep it, and should not keep its sender's others too
        if (byHash.remove(pooled.tx().hash(), pooled)) {
            signing.forgetAdmitted(pooled.evidence.signed);
            tell(listener -> listener.onRemoved(pooled, why));
        }
    }

    private void tell(Consumer<MempoolListener> event) {
        for (MempoolListener listener : listeners) {
            try {
                event.accept(listener);
            } catch (RuntimeException e) {
                Thread thread = Thread.currentThread();
                thread.getUncaughtExceptionHandler().uncaughtException(thread, e);
            }
        }
    }
}
