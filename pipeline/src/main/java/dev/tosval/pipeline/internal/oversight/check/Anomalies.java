package dev.tosval.pipeline.internal.oversight.check;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.core.internal.rules.Spending;
import dev.tosval.core.internal.wire.AgentPayload;
import dev.tosval.core.internal.wire.SessionKeyView;
import dev.tosval.pipeline.internal.oversight.policy.Words;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.util.Arrays;

/**
 * Holds a transaction against its source's habits, in 364 bytes for each account. {@link #inspect} works on a copy of them,
 * which {@link #record} stores if the transaction is accepted.
 *
 * <pre>
 * | 4 x (u64 asset fingerprint, amount gauge) | fee gauge | rate gauge | u64 transactions | u64 start of the lap |
 * | u64 key last near its cap | u64 nearness of the last 6 payments | u64 in a streak | recipients |
 * </pre>
 */
public final class Anomalies {
    private static final Gauge AMOUNT = new Gauge(16, 100_000);
    private static final Gauge FEE = new Gauge(16, 50_000);
    private static final Gauge RATE = new Gauge(3, 80_000);

    /** The rate is taken over laps of so many transactions, so it needs no unit of time. */
    private static final int LAP = 10;

    private static final long RATE_SCALE = 1L << 48;
    private static final long NEAR_CAP_POINTS = 9_000;
    private static final int STREAK_SPAN = 6;
    private static final int STREAK_LEAST = 5;
    private static final long MIXER = 0x9e3779b97f4a7c15L;

    private static final int ASSETS = 4;
    private static final int ASSET_LENGTH = Long.BYTES + Gauge.LENGTH;
    private static final int FEE_OFFSET = ASSETS * ASSET_LENGTH;
    private static final int RATE_OFFSET = FEE_OFFSET + Gauge.LENGTH;
    private static final int TRANSACTIONS_OFFSET = RATE_OFFSET + Gauge.LENGTH;
    private static final int LAP_START_OFFSET = TRANSACTIONS_OFFSET + Long.BYTES;
    private static final int NEAR_KEY_OFFSET = LAP_START_OFFSET + Long.BYTES;
    private static final int NEARNESS_OFFSET = NEAR_KEY_OFFSET + Long.BYTES;
    private static final int STREAK_OFFSET = NEARNESS_OFFSET + Long.BYTES;
    private static final int RECIPIENTS_OFFSET = STREAK_OFFSET + Long.BYTES;
    private static final int LENGTH = RECIPIENTS_OFFSET + Recipients.LENGTH;

    private final byte[] habits = new byte[LENGTH];
    private final SessionKeyView sessionKey = new SessionKeyView();
    private final AgentPayload payload = new AgentPayload();
    private final Alarms alarms;

    public Anomalies(Alarms alarms) {
        this.alarms = alarms;
    }

    /** Raises an alarm for each anomaly. Admin payloads are no part of an account's habits. */
    public boolean inspect(Judgement j) {
        if (AgentPayload.isAdmin(j.tx())) {
            return false;
        }
        Row row = row(j);
        if (row.exists()) {
            System.arraycopy(row.bytes(), 0, habits, 0, LENGTH);
        } else {
            Arrays.fill(habits, (byte) 0);
        }
        int before = alarms.size();
        amounts(j);
        fee(j);
        rate(j);
        recipients(j);
        if (j.outcome().signer() == SignerRole.SESSION) {
            nearnessToCap(j);
        }
        return alarms.size() > before;
    }

    /** Keeps what was learnt from the transaction last inspected. */
    public void record(Judgement j) {
        row(j).set(habits, 0, LENGTH);
    }

    /** Starts afresh on SetStatus to active: the owner's way to approve new habits, which the breaker would keep refusing. */
    public void forgetIfReactivated(Judgement j) {
        if (payload.wrap(j.tx()).variant() == AgentPayload.SET_STATUS && payload.status() == 0) {
            row(j).delete();
        }
    }

    private void amounts(Judgement j) {
        Spending spending = j.spending();
        for (int i = 0; i < spending.assetCount(); i++) {
            Bytes32 asset = spending.asset(i);
            long amount = spending.amount(i) - (asset.isZero() ? j.ownFee() : 0);
            long usual = amount == 0 ? Gauge.NO_JUMP : AMOUNT.observe(habits, gaugeOf(asset), amount);
            if (usual != Gauge.NO_JUMP) {
                alarms.raise(
                        FindingKind.AMOUNT_JUMP,
                        Alarms.signer(j) + " spent " + Words.amount(amount, asset) + ", "
                                + BasisPoints.times(amount, usual) + " the usual " + Words.amount(usual, asset));
            }
        }
    }

    /** A fifth asset takes the place of the one spent least often. */
    private int gaugeOf(Bytes32 asset) {
        long fingerprint = fingerprint(asset);
        int rarest = Long.BYTES;
        for (int gauge = Long.BYTES; gauge < FEE_OFFSET; gauge += ASSET_LENGTH) {
            if (get(gauge - Long.BYTES) == fingerprint && Gauge.count(habits, gauge) > 0) {
                return gauge;
            }
            if (Gauge.count(habits, gauge) < Gauge.count(habits, rarest)) {
                rarest = gauge;
            }
        }
        put(rarest - Long.BYTES, fingerprint);
        Arrays.fill(habits, rarest, rarest + Gauge.LENGTH, (byte) 0);
        return rarest;
    }

    /** Fees are learnt as a multiple of their minimum, so that a larger transaction is no jump. */
    private void fee(Judgement j) {
        long fee = j.tx().fee();
        long points = BasisPoints.of(fee, Hazards.leastFee(j.tx()));
        long usual = points == 0 ? Gauge.NO_JUMP : FEE.observe(habits, FEE_OFFSET, points);
        if (usual != Gauge.NO_JUMP) {
            alarms.raise(
                    FindingKind.FEE_JUMP,
                    Alarms.signer(j) + " offered a fee of " + Words.tos(fee) + ", " + BasisPoints.times(points, usual)
                            + " the usual for its size");
        }
    }

    private void rate(Judgement j) {
        long earlier = get(TRANSACTIONS_OFFSET);
        put(TRANSACTIONS_OFFSET, earlier + 1);
        if (earlier % LAP != 0) {
            return;
        }
        long span = j.topoheight() - get(LAP_START_OFFSET) + 1;
        put(LAP_START_OFFSET, j.topoheight());
        long rate = Math.max(Long.divideUnsigned(RATE_SCALE, span), 1);
        long usual = earlier == 0 ? Gauge.NO_JUMP : RATE.observe(habits, RATE_OFFSET, rate);
        if (usual != Gauge.NO_JUMP) {
            alarms.raise(
                    FindingKind.RATE_JUMP,
                    LAP + " transactions came in " + Words.count(span, "topoheight") + ", "
                            + BasisPoints.times(rate, usual) + " the usual rate");
        }
    }

    private void recipients(Judgement j) {
        int burst = 0;
        for (int i = 0; i < j.spending().targetCount(); i++) {
            burst = Math.max(
                    burst,
                    Recipients.observe(
                            habits, RECIPIENTS_OFFSET, fingerprint(j.spending().target(i))));
        }
        if (burst > 0) {
            alarms.raise(
                    FindingKind.NEW_RECIPIENT_BURST,
                    burst + " of the last " + Recipients.RECENT + " recipients are new to the account");
        }
    }

    /** Small payments of other keys do not break a streak, or a busy account would hide one. */
    private void nearnessToCap(Judgement j) {
        long keyId = j.outcome().keyId();
        long cap = sessionKey
                .wrap(j.ledger().sessionKey(j.tx().source(), keyId).bytes(), 0)
                .cap();
        boolean near = BasisPoints.reaches(j.spending().value(), NEAR_CAP_POINTS, cap);
        if (!near && keyId != get(NEAR_KEY_OFFSET)) {
            return;
        }
        long nearness = (get(NEARNESS_OFFSET) << 1 | (near ? 1 : 0)) & ((1 << STREAK_SPAN) - 1);
        put(NEAR_KEY_OFFSET, keyId);
        put(NEARNESS_OFFSET, nearness);
        if (nearness == 0) {
            put(STREAK_OFFSET, 0);
        } else if (Long.bitCount(nearness) >= STREAK_LEAST && get(STREAK_OFFSET) == 0) {
            put(STREAK_OFFSET, 1);
            alarms.raise(
                    FindingKind.NEAR_CAP_SPENDING,
                    STREAK_LEAST + " of the last " + STREAK_SPAN
                            + " payments used 90% or more of the cap, the latest by " + Alarms.signer(j));
        }
    }

    /** Unlike {@link Bytes32#hashCode}, the same in every process. */
    private static long fingerprint(Bytes32 key) {
        long hash = 0;
        for (int word = 0; word < Bytes32.LENGTH / Long.BYTES; word++) {
            hash = (Long.rotateLeft(hash, Integer.SIZE) ^ key.word(word)) * MIXER;
        }
        return hash;
    }

    private long get(int offset) {
        return BigEndian.getLong(habits, offset);
    }

    private void put(int offset, long value) {
        BigEndian.putLong(habits, offset, value);
    }

    private static Row row(Judgement j) {
        return j.ledger().overlay().row(LocalTables.HABITS, j.tx().source());
    }
}
