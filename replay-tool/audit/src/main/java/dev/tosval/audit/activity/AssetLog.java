package dev.tosval.audit.activity;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.pipeline.internal.oversight.Sighting;
import java.util.ArrayList;
import java.util.List;

/** One account's spending of one asset: over time, and its largest transfers. */
public final class AssetLog {
    private static final int LARGEST = 3;

    /** One entry of a transfer, a shield or an unshield. Its memo is the extra data, as text or else in hex. */
    public record Payment(
            Bytes32 transaction, Sighting.Flow flow, String signer, Bytes32 recipient, long amount, String memo) {}

    private final Bytes32 asset;
    private final Series spending = Series.ofSums();
    private final List<Dated<Payment>> largest = new ArrayList<>();
    private long threshold;

    AssetLog(Bytes32 asset) {
        this.asset = asset.isZero() ? Bytes32.ZERO : asset.copy();
    }

    public Bytes32 asset() {
        return asset;
    }

    public Series spending() {
        return spending;
    }

    /** Returns the largest first, and of equal ones the earliest. */
    public List<Dated<Payment>> largest() {
        return largest;
    }

    /** Returns what a transfer must exceed to be among the largest. */
    long threshold() {
        return threshold;
    }

    void add(Dated<Payment> payment) {
        largest.add(payment);
        largest.sort((a, b) -> Long.compareUnsigned(b.what().amount(), a.what().amount()));
        if (largest.size() > LARGEST) {
            largest.removeLast();
        }
        threshold = largest.size() == LARGEST ? largest.getLast().what().amount() : 0;
    }
}
