package dev.tosval.audit.activity;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.Bytes32;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One account's spending of one asset: over time, and its largest transfers. */
public final class AssetLog {
    private static final int LARGEST = 3;

    /** One entry of a Transfers payload. Its memo is the extra data, as text or else in hex. */
    public record Payment(
            long topoheight, @Nullable SignerRole signer, long keyId, Bytes32 recipient, long amount, String memo) {}

    private final Bytes32 asset;
    private final Series spending = Series.ofSums();
    private final List<Payment> largest = new ArrayList<>();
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
    public List<Payment> largest() {
        return largest;
    }

    /** Returns what a transfer must exceed to be among the largest. */
    long threshold() {
        return threshold;
    }

    void add(Payment payment) {
        largest.add(payment);
        largest.sort((a, b) -> Long.compareUnsigned(b.amount(), a.amount()));
        if (largest.size() > LARGEST) {
            largest.removeLast();
        }
        threshold = largest.size() == LARGEST ? largest.getLast().amount() : 0;
    }
}
