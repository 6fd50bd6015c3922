package dev.tosval.audit.activity;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.core.internal.rules.Spending;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One signed transaction, between its verdict and its block's commit. Reused. */
final class Deed {
    private final List<MutableBytes32> assets = new ArrayList<>();
    private long[] amounts = new long[1];
    private int assetCount;
    private AgentLog log = AgentLog.NOBODY;
    private @Nullable SignerRole role;
    private long keyId;
    private boolean accepted;
    private int type;
    private long fee;
    private long ownFee;
    private long capPoints;

    void set(AgentLog agentLog, Judgement j, long pointsOfCap) {
        log = agentLog;
        role = j.outcome().signer();
        keyId = j.outcome().keyId();
        accepted = j.outcome().isAccepted();
        type = j.tx().type();
        fee = j.tx().fee();
        ownFee = j.ownFee();
        capPoints = pointsOfCap;
        Spending spending = j.spending();
        assetCount = spending.assetCount();
        if (assetCount > amounts.length) {
            amounts = new long[assetCount];
        }
        for (int i = 0; i < assetCount; i++) {
            if (i == assets.size()) {
                assets.add(new MutableBytes32());
            }
            amounts[i] =
                    spending.amount(i) - (assets.get(i).set(spending.asset(i)).isZero() ? ownFee : 0);
        }
    }

    /** Writes it into the log, {@code time} topoheights after the first block. */
    void enter(long time) {
        SignerLog signer = log.signer(role, keyId);
        if (!accepted) {
            signer.rejected++;
            return;
        }
        signer.accept(type);
        log.addFee(fee, ownFee);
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
