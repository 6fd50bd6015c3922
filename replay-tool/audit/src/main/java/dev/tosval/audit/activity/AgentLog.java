package dev.tosval.audit.activity;

import static dev.tosval.audit.activity.Units.above;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.pipeline.internal.oversight.policy.Meter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What one account did. Its size is bounded: past the limits below, keys share a line and the rest is only noted. */
public final class AgentLog {
    static final AgentLog NOBODY = new AgentLog();
    static final int MAX_ASSETS = 4;

    private static final int MAX_KEYS = 64;
    private static final int MAX_METERS = 16;

    private final SignerLog owner = new SignerLog(SignerRole.OWNER, 0, null);
    private final SignerLog otherKeys = SignerLog.ofOtherKeys();
    /** Controllers and session keys, in the order in which they first signed. */
    private final List<SignerLog> delegates = new ArrayList<>();

    private final Set<Bytes32> policyHashes = new LinkedHashSet<>();
    private final List<AssetLog> assets = new ArrayList<>();
    private final Map<Meter, Series> meters = new LinkedHashMap<>();
    private final Timeline timeline = new Timeline();
    private final Series capUse = Series.ofPeaks();
    private Bytes32 lastPolicyHash = Bytes32.ZERO;
    private boolean hasOtherAssets;
    private long byControllers;
    private long bySessionKeys;
    private long ownFees;
    private long poolFees;
    /** A copy of the TOS log's threshold, which spares nearly every transfer four cache misses. */
    private long tosThreshold;

    /** Returns the owner, the {@code mostKeys} busiest other keys and the rest as one, if they signed. */
    public List<SignerLog> signers(int mostKeys) {
        List<SignerLog> busiestFirst = delegates.stream()
                .sorted(Comparator.comparingLong(SignerLog::signed).reversed())
                .toList();
        Set<SignerLog> shown = busiestFirst.stream().limit(mostKeys).collect(Collectors.toSet());
        List<SignerLog> signers = new ArrayList<>(List.of(owner));
        delegates.stream()
                .filter(shown::contains)
                .sorted(SignerLog.BY_ROLE_AND_ID)
                .forEach(signers::add);
        signers.add(SignerLog.ofOtherKeys().add(otherKeys));
        busiestFirst.stream().skip(mostKeys).forEach(signers.getLast()::add);
        return signers.stream().filter(signer -> signer.signed() > 0).toList();
    }

    public long acceptedBy(SignerRole role) {
        return switch (role) {
            case ACCOUNT, OWNER -> owner.accepted;
            case CONTROLLER -> byControllers;
            case SESSION -> bySessionKeys;
        };
    }

    public long accepted() {
        return owner.accepted + byControllers + bySessionKeys;
    }

    /** Returns the policy hashes that it had as it sent something, but for the zero hash. */
    Set<Bytes32> policyHashes() {
        return policyHashes;
    }

    void signedUnder(Bytes32 policyHash) {
        if (!policyHash.equals(lastPolicyHash) && !policyHash.isZero()) {
            lastPolicyHash = policyHash.copy();
            policyHashes.add(lastPolicyHash);
        }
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

    /** A key that replaces another, as the controller or under the same id, has a log of its own. */
    SignerLog signer(SignerRole role, long keyId, Bytes32 key) {
        if (!role.isDelegate()) {
            return owner;
        }
        for (int i = delegates.size() - 1; i >= 0; i--) {
            if (delegates.get(i).is(role, keyId, key)) {
                return delegates.get(i);
            }
        }
        if (delegates.size() == MAX_KEYS) {
            return otherKeys;
        }
        delegates.add(new SignerLog(role, keyId, key.copy()));
        return delegates.getLast();
    }

    void addAccepted(SignerRole role, long fee, boolean sponsored) {
        byControllers += role == SignerRole.CONTROLLER ? 1 : 0;
        bySessionKeys += role == SignerRole.SESSION ? 1 : 0;
        ownFees = Units.sum(ownFees, sponsored ? 0 : fee);
        poolFees = Units.sum(poolFees, sponsored ? fee : 0);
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

    void addPayment(Bytes32 asset, Dated<AssetLog.Payment> payment) {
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
