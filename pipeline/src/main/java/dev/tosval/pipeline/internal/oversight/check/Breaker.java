package dev.tosval.pipeline.internal.oversight.check;

import static dev.tosval.core.internal.primitive.Unsigned.above;
import static dev.tosval.core.internal.primitive.Unsigned.below;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.primitive.Unsigned;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.core.internal.rules.Purpose;
import dev.tosval.pipeline.internal.oversight.policy.BreakerRule;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.util.Map;

/**
 * Pauses an account's delegates. A block sees only the trips of blocks; admission and block building see those and the
 * {@link RefusedTrips}.
 */
public final class Breaker {
    private static final long NOT_PAUSED = 0;

    private final RefusedTrips refused;
    private final Alarms alarms;
    private Map<Bytes32, Trip> saving = Map.of();

    public Breaker(RefusedTrips refused, Alarms alarms) {
        this.refused = refused;
        this.alarms = alarms;
    }

    public boolean isOpen(Judgement j) {
        return pausedUntil(j) != NOT_PAUSED;
    }

    /** Raises an alarm if the account's delegates are paused. */
    public boolean pauses(Judgement j) {
        long until = pausedUntil(j);
        if (until != NOT_PAUSED) {
            alarms.raise(FindingKind.PAUSED_BY_BREAKER, Alarms.signer(j) + " is paused" + ending(until));
        }
        return until != NOT_PAUSED;
    }

    /**
     * Returns whether a transaction that takes no effect may trip the breaker. Its nonce stays unused, so whoever saw it
     * could send it again after each cool-down: a nonce trips once.
     */
    public boolean mayTrip(Judgement j) {
        if (!isPast(j, row(j, LocalTables.TRIPS))) {
            return false;
        }
        if (j.purpose() == Purpose.APPLY) {
            return true;
        }
        Trip trip = refused.find(j.tx().source());
        return trip == null ? isPast(j, row(j, LocalTables.REFUSED_TRIPS)) : above(j.tx().nonce(), trip.nonce());
    }

    public void trip(Judgement j, BreakerRule rule, FindingKind cause) {
        Trip trip = new Trip(Unsigned.saturatedSum(j.topoheight(), rule.cooldown()), j.tx().nonce(), ownerActs(j));
        if (j.purpose() == Purpose.APPLY) {
            trip.write(row(j, LocalTables.TRIPS));
        } else {
            refused.add(j.tx().source(), trip);
        }
        alarms.raise(
                FindingKind.BREAKER_TRIPPED,
                Alarms.signer(j) + " tripped the breaker (" + cause.label()
                        + "): the controller and the session keys are paused" + ending(trip.until()));
    }

    /** Ends a pause, on an accepted admin payload. */
    public void ownerActed(Judgement j) {
        if (isOpen(j)) {
            alarms.raise(FindingKind.BREAKER_RESET, "the owner acted, which ends the pause");
        }
        Row acts = row(j, LocalTables.OWNER_ACTS);
        acts.resize(Long.BYTES);
        acts.putLong(0, j.tx().nonce() + 1);
    }

    /** Has the block in progress carry the refused trips that no block has yet. */
    public void saveRefusedTrips(Ledger ledger) {
        saving = refused.unsaved();
        if (!saving.isEmpty()) {
            saving.forEach((account, trip) -> trip.write(ledger.overlay().row(LocalTables.REFUSED_TRIPS, account)));
        }
    }

    public void blockClosed(boolean committed) {
        if (committed && !saving.isEmpty()) {
            saving.forEach(refused::saved);
        }
        saving = Map.of();
    }

    private long pausedUntil(Judgement j) {
        long until = pausedUntil(j, row(j, LocalTables.TRIPS));
        if (j.purpose() == Purpose.APPLY) {
            return until;
        }
        Trip trip = refused.find(j.tx().source());
        return Unsigned.max(
                until,
                trip == null
                        ? pausedUntil(j, row(j, LocalTables.REFUSED_TRIPS))
                        : pausedUntil(j, trip.until(), trip.nonce(), trip.ownerActs()));
    }

    private static long pausedUntil(Judgement j, Row trip) {
        if (!trip.exists()) {
            return NOT_PAUSED;
        }
        return pausedUntil(
                j,
                trip.getLong(Trip.UNTIL_OFFSET),
                trip.getLong(Trip.NONCE_OFFSET),
                trip.getLong(Trip.OWNER_ACTS_OFFSET));
    }

    private static long pausedUntil(Judgement j, long until, long nonce, long ownerActs) {
        boolean holds =
                below(j.topoheight(), until) && !below(j.tx().nonce(), nonce) && !above(ownerActs(j), ownerActs);
        return holds ? until : NOT_PAUSED;
    }

    private static boolean isPast(Judgement j, Row trip) {
        return !trip.exists() || above(j.tx().nonce(), trip.getLong(Trip.NONCE_OFFSET));
    }

    private static long ownerActs(Judgement j) {
        Row acts = row(j, LocalTables.OWNER_ACTS);
        return acts.exists() ? acts.getLong(0) : 0;
    }

    private static Row row(Judgement j, Table table) {
        return j.ledger().overlay().row(table, j.tx().source());
    }

    private static String ending(long until) {
        return " until topoheight " + Words.number(until) + ", or until the owner acts";
    }
}
