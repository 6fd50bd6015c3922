package dev.tosval.audit.activity;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.pipeline.internal.oversight.Sighting;
import java.util.ArrayList;
import java.util.List;

/** One signed transaction, between its verdict and its block's commit. Reused. */
final class Deed {
    private final List<MutableBytes32> assets = new ArrayList<>();
    private final MutableBytes32 key = new MutableBytes32();
    private long[] amounts = new long[1];
    private int assetCount;
    private AgentLog log = AgentLog.NOBODY;
    private SignerRole role = SignerRole.OWNER;
    private long keyId;
    private boolean accepted;
    private int type;
    private long fee;
    private boolean sponsored;
    private long capPoints;

    void set(AgentLog agentLog, Sighting tx) {
        log = agentLog;
        role = tx.signer();
        keyId = tx.keyId();
        key.set(tx.signerKey());
        accepted = tx.isAccepted();
        if (!accepted) {
            return;
        }
        type = tx.type();
        fee = tx.fee();
        sponsored = !tx.payer().equals(tx.source());
        capPoints = tx.capUse();
        assetCount = tx.assetCount();
        if (assetCount > amounts.length) {
            amounts = new long[assetCount];
        }
        for (int i = 0; i < assetCount; i++) {
            if (i == assets.size()) {
                assets.add(new MutableBytes32());
            }
            assets.get(i).set(tx.asset(i));
            amounts[i] = tx.spent(i);
        }
    }

    /** Writes it into the log, {@code time} topoheights after the first block. */
    void enter(long topoheight, long time) {
        SignerLog signer = log.signer(role, keyId, key);
        signer.signedAt(topoheight);
        if (!accepted) {
            signer.rejected++;
            return;
        }
        signer.accept(type);
        log.addAccepted(role, fee, sponsored);
        if (role == SignerRole.SESSION) {
            log.addCapUse(time, capPoints);
        }
        for (int i = 0; i < assetCount; i++) {
            if (amounts[i] != 0) {
                log.addSpending(signer, assets.get(i), time, amounts[i]);
            }
        }
    }
}
