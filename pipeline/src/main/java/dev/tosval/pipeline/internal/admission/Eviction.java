package dev.tosval.pipeline.internal.admission;

import static dev.tosval.core.internal.primitive.Unsigned.below;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Chooses who leaves a full pool. Only a sender's last transaction can go, since its nonces must follow each other. First
 * go those of senders over their share, then the cheapest, and an owner's urgent one last of all.
 */
final class Eviction {
    /** A sender's share is the pool divided by this. It counts only when the pool is full. */
    private static final int SHARES = 4;

    /** An urgent transaction shields so many of its sender's, or else it would keep any number of free ones. */
    private static final int SHIELDED = 16;

    /** An eviction has the whole pool judged again, so up to a 64th goes at once, if all of it ranks below the newcomer. */
    private static final int BATCHES = 64;

    private final Lineup lineup;
    private final Comparator<Pooled> weakestFirst = Comparator.comparing(Eviction::isShielded)
            .thenComparing(pooled -> !isOverShare(pooled))
            .thenComparing((a, b) -> Long.compareUnsigned(a.rate, b.rate))
            .thenComparingInt(pooled -> -pooled.position);

    // Remembered while the line-up stays as it is, so that a refusal costs no search.
    private @Nullable Pooled weakest;
    private int weakestAtSize;

    Eviction(Lineup lineup) {
        this.lineup = lineup;
    }

    /** Returns those that must leave for a newcomer that does not fit, or none if it may not have their room. */
    List<Pooled> makeRoomFor(Pooled newcomer) {
        Pooled own = lineup.lastOf(newcomer.tx().source());
        if (lineup.size() == 0 || (weakest() != own && !mayEvict(newcomer, weakest()))) {
            return List.of();
        }
        Victims victims = new Victims(own);
        while (!victims.leaveRoomFor(1, newcomer.size())) {
            Pooled next = victims.next();
            if (next == null || !mayEvict(newcomer, next)) {
                return List.of();
            }
            victims.take();
        }
        while (victims.taken.size() < lineup.capacity() / BATCHES) {
            Pooled next = victims.next();
            if (next == null || !outranks(newcomer, next)) {
                break;
            }
            victims.take();
        }
        return victims.taken;
    }

    /** Returns those that must leave a pool that a rollback or a larger replacement has overfilled. */
    List<Pooled> excess() {
        if (lineup.size() <= lineup.capacity() && lineup.bytes() <= Lineup.MAX_BYTES) {
            return List.of();
        }
        Victims victims = new Victims(null);
        while (!victims.leaveRoomFor(0, 0)) {
            victims.take();
        }
        return victims.taken;
    }

    private Pooled weakest() {
        if (weakest == null || weakestAtSize != lineup.size()) {
            weakest = Collections.min(lineup.lastOfEach(), weakestFirst);
            weakestAtSize = lineup.size();
        }
        return weakest;
    }

    private boolean mayEvict(Pooled newcomer, Pooled victim) {
        if (!newcomer.urgent || isOverShare(newcomer)) {
            return outranks(newcomer, victim);
        }
        return !isShielded(victim) || below(victim.rate, newcomer.rate);
    }

    private boolean outranks(Pooled newcomer, Pooled victim) {
        if (isShielded(victim)) {
            return false;
        }
        boolean paysMore = below(victim.rate, newcomer.rate);
        return isOverShare(newcomer) ? paysMore && load(victim) >= load(newcomer) : paysMore || isOverShare(victim);
    }

    private static boolean isShielded(Pooled last) {
        return last.urgent && last.senderCount <= SHIELDED;
    }

    /** One transaction is within anybody's share, however small the pool. */
    private boolean isOverShare(Pooled last) {
        return last.senderCount > 1 && SHARES * load(last) > (long) lineup.capacity() * Lineup.MAX_BYTES;
    }

    /** Returns the sender's part of the pool, by count or by bytes, where capacity times the most bytes is all of it. */
    private long load(Pooled last) {
        return Math.max((long) last.senderCount * Lineup.MAX_BYTES, (long) last.senderBytes * lineup.capacity());
    }

    /** The senders' last transactions, weakest first, as they are taken off. */
    private final class Victims {
        final List<Pooled> taken = new ArrayList<>();
        private final Queue<Pooled> lasts = new PriorityQueue<>(weakestFirst);
        private int bytesLeft = lineup.bytes();

        Victims(@Nullable Pooled spared) {
            lineup.lastOfEach().stream().filter(last -> last != spared).forEach(lasts::add);
        }

        @Nullable
        Pooled next() {
            return lasts.peek();
        }

        void take() {
            Pooled victim = lasts.remove();
            taken.add(victim);
            bytesLeft -= victim.size();
            if (victim.previous != null) {
                lasts.add(victim.previous);
            }
        }

        boolean leaveRoomFor(int count, int bytes) {
            return lineup.size() - taken.size() + count <= lineup.capacity() && bytes <= Lineup.MAX_BYTES - bytesLeft;
        }
    }
}
