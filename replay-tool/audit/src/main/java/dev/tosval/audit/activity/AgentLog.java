package dev.tosval.audit.activity;

import static dev.tosval.core.internal.util.Unsigned.above;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.util.Unsigned;
import dev.tosval.pipeline.internal.oversight.policy.Meter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one account did. Its size is bounded: past the limits below, keys share a line and the rest is only noted. */
public final class AgentLog {
    static final AgentLog NOBODY = new AgentLog();
    static final int MAX_ASSETS = 4;

    private static final int MAX_KEYS = 64;
    private static final int MAX_METERS = 16;

    private final SignerLog owner = new SignerLog("Owner");
    private final SignerLog controller = new SignerLog("Controller");
    private final SignerLog otherKeys = new SignerLog(SignerLog.OTHER_KEYS);
    private final List<SignerLog> keys = new ArrayList<>();
    private final List<AssetLog> assets = new ArrayList<>();
    private final Map<Meter, Series> meters = new LinkedHashMap<>();
    private final Timeline timeline = new Timeline();
    private final Series capUse = Series.ofPeaks();
    private long[] keyIds = {};
    private boolean hasOtherAssets;
    private long ownFees;
    private long poolFees;
    /** A copy of the TOS log's threshold, which spares nearly every transfer four cache misses. */
    private long tosThreshold;

    /** Returns the owner, the controller, the {@code mostKeys} busiest session keys and the rest as one, if they signed. */
    public List<SignerLog> signers(int mostKeys) {
        Set<SignerLog> busiest = keys.stream()
                .sorted(Comparator.comparingLong(SignerLog::signed).reversed())
                .limit(mostKeys)
                .collect(Collectors.toSet());
        List<SignerLog> signers = new ArrayList<>(List.of(owner, controller));
        SignerLog rest = new SignerLog(SignerLog.OTHER_KEYS).add(otherKeys);
        IntStream.range(0, keys.size())
                .boxed()
                .sorted((a, b) -> Long.compareUnsigned(keyIds[a], keyIds[b]))
                .map(keys::get)
                .forEach(key -> {
                    if (busiest.contains(key)) {
                        signers.add(key);
                    } else {
                        rest.add(key);
                    }
                });
        signers.add(rest);
        return signers.stream().filter(signer -> signer.signed() > 0).toList();
    }

    public long acceptedBy(SignerRole role) {
        return switch (role) {
            case ACCOUNT, OWNER -> owner.accepted;
            case CONTROLLER -> controller.accepted;
            case SESSION ->
                otherKeys.accepted
                        + keys.stream().mapToLong(SignerLog::accepted).sum();
        };
    }

    public long accepted() {
        return owner.accepted + controller.accepted + acceptedBy(SignerRole.SESSION);
    }

    /** Returns the first few assets that it spent. */
    public List<AssetLog> assets() {
        return assets;
    }

    public boolean hasOtherAssets() {
        return hasOtherAssets;
    }

    /** Returns the peaks of each policy window. */
    public Map<Meter, Series> meters() {
        return meters;
    }

    /** Returns the peaks of session keys' transactions, in basis points of their caps. */
    public Series capUse() {
        return capUse;
    }

    public Timeline timeline() {
        return timeline;
    }

    public long ownFees() {
        return ownFees;
    }

    public long poolFees() {
        return poolFees;
    }

    SignerLog signer(@Nullable SignerRole role, long keyId) {
        if (role != SignerRole.SESSION) {
            return role == SignerRole.CONTROLLER ? controller : owner;
        }
        for (int i = 0; i < keyIds.length; i++) {
            if (keyIds[i] == keyId) {
                return keys.get(i);
            }
        }
        if (keys.size() == MAX_KEYS) {
            return otherKeys;
        }
        keyIds = Arrays.copyOf(keyIds, keys.size() + 1);
        keyIds[keys.size()] = keyId;
        keys.add(new SignerLog("Session key " + Long.toUnsignedString(keyId)));
        return keys.getLast();
    }

    void addFee(long fee, long ownFee) {
        ownFees = Unsigned.saturatedSum(ownFees, ownFee);
        poolFees = Unsigned.saturatedSum(poolFees, fee - ownFee);
    }

    void addCapUse(long time, long points) {
        capUse.add(time, points);
    }

    void addSpending(SignerLog signer, Bytes32 asset, long time, long amount) {
        int slot = slotOf(asset);
        if (slot == MAX_ASSETS) {
            hasOtherAssets = true;
            return;
        }
        if (slot == assets.size()) {
            assets.add(new AssetLog(asset));
        }
        assets.get(slot).spending().add(time, amount);
        signer.spend(slot, amount);
    }

    void addReading(Meter meter, long time, long used) {
        Series series =
                meters.size() < MAX_METERS ? meters.computeIfAbsent(meter, _ -> Series.ofPeaks()) : meters.get(meter);
        if (series != null) {
            series.add(time, used);
        }
    }

    boolean isAmongLargest(Bytes32 asset, long amount) {
        if (asset.isZero() && !above(amount, tosThreshold)) {
            return false;
        }
        int slot = slotOf(asset);
        return amount != 0
                && (slot < assets.size() ? above(amount, assets.get(slot).threshold()) : slot < MAX_ASSETS);
    }

    void addPayment(Bytes32 asset, AssetLog.Payment payment) {
        int slot = slotOf(asset);
        if (slot < assets.size()) {
            assets.get(slot).add(payment);
            tosThreshold = asset.isZero() ? assets.get(slot).threshold() : tosThreshold;
        }
    }

    /** Returns the asset's place, or the first free one. */
    private int slotOf(Bytes32 asset) {
        int slot = 0;
        while (slot < assets.size() && !assets.get(slot).asset().equals(asset)) {
            slot++;
        }
        return slot;
    }
}
