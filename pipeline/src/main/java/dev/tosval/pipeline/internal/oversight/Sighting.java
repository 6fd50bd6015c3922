package dev.tosval.pipeline.internal.oversight;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.ledger.AgentRecord;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.primitive.Unsigned;
import dev.tosval.core.internal.rules.Judgement;
import dev.tosval.core.internal.wire.AgentPayload;
import dev.tosval.core.internal.wire.MultisigPayload;
import dev.tosval.core.internal.wire.SessionKeyView;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransferEntries;
import dev.tosval.pipeline.internal.oversight.check.BasisPoints;
import dev.tosval.pipeline.oversight.finding.Finding;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The transaction in hand, in plain values, for a {@link Witness}. It is reused, and so are the keys and hashes that it
 * returns. What speaks of spending or of a change means something only if the transaction was accepted.
 */
public final class Sighting {
    /** Where a transaction's entries take their amounts. */
    public enum Flow {
        NONE,
        PUBLIC,
        SHIELD,
        UNSHIELD,
        HIDDEN
    }

    private final MutableBytes32 policyBefore = new MutableBytes32();
    private final MutableBytes32 policy = new MutableBytes32();
    private final MutableBytes32 controller = new MutableBytes32();
    private final SessionKeyView sessionKey = new SessionKeyView();
    private final TransferEntries entry = new TransferEntries();
    private final List<Finding> findings = new ArrayList<>();
    private @Nullable Judgement judgement;
    private int index;

    /** Notes what the transaction is about to overwrite. */
    void before(Judgement j) {
        Row agent = j.agent();
        if (agent != null && j.tx().type() == TransactionTypes.AGENT_ACCOUNT) {
            AgentRecord.policyHash(agent, policyBefore);
        }
    }

    void of(Judgement j, int position) {
        judgement = j;
        index = position;
        findings.clear();
    }

    private Judgement j() {
        return Objects.requireNonNull(judgement);
    }

    /** Adds to the transaction's findings. */
    public void raise(FindingKind kind, String message) {
        Optional<Bytes32> pool = Optional.of(payer()).filter(payer -> !payer.equals(source()));
        findings.add(new Finding(topoheight(), index, source(), kind, message, Optional.of(hash()), pool));
    }

    public List<Finding> findings() {
        return findings;
    }

    public long topoheight() {
        return j().topoheight();
    }

    public int index() {
        return index;
    }

    public Bytes32 hash() {
        return j().tx().hash();
    }

    public Bytes32 source() {
        return j().tx().source();
    }

    public int type() {
        return j().tx().type();
    }

    public boolean isAccepted() {
        return j().outcome().isAccepted();
    }

    /** Returns whether the source is an agent account, or becomes one by this. */
    public boolean isFromAgent() {
        return j().agent() != null || (isAccepted() && type() == TransactionTypes.AGENT_ACCOUNT);
    }

    /** Returns the source's policy hash, or zero if it was no agent account. */
    public Bytes32 policyHash() {
        Row agent = j().agent();
        return agent == null ? Bytes32.ZERO : AgentRecord.policyHash(agent, policy);
    }

    public SignerRole signer() {
        return Objects.requireNonNull(j().outcome().signer());
    }

    public long keyId() {
        return j().outcome().keyId();
    }

    /** Returns the public key that signed. */
    public Bytes32 signerKey() {
        Row agent = j().agent();
        if (signer() == SignerRole.CONTROLLER && agent != null) {
            return AgentRecord.controller(agent, controller);
        }
        return signer() == SignerRole.SESSION && loadSessionKey() ? sessionKey.publicKey() : source();
    }

    /** Returns the last topoheight at which the session key could sign, or 2^64 - 1 for another signer. */
    public long keyExpiry() {
        return signer() == SignerRole.SESSION && loadSessionKey() ? sessionKey.expiryTopoheight() : Unsigned.MAX;
    }

    /** Returns how much of its cap a session key used, in basis points, or 0 for another signer. */
    public long capUse() {
        return signer() == SignerRole.SESSION && loadSessionKey()
                ? BasisPoints.of(j().spending().value(), sessionKey.cap())
                : 0;
    }

    private boolean loadSessionKey() {
        Row row = j().ledger().sessionKey(source(), keyId());
        if (row.exists()) {
            sessionKey.wrap(row.bytes(), 0);
        }
        return row.exists();
    }

    public long fee() {
        return j().tx().fee();
    }

    /** Returns the pool that paid the fee, or else the source. */
    public Bytes32 payer() {
        return isAccepted() ? j().payerAddress() : source();
    }

    public int assetCount() {
        return j().spending().assetCount();
    }

    public Bytes32 asset(int slot) {
        return j().spending().asset(slot);
    }

    /** Returns what it spent of an asset, without the fee. */
    public long spent(int slot) {
        return j().spending().amount(slot) - (asset(slot).isZero() ? j().ownFee() : 0);
    }

    /** Returns whether what it spends stays the source's, as frozen TOS does. */
    public boolean onlyLocks() {
        return type() == TransactionTypes.ENERGY;
    }

    public Flow flow() {
        return switch (type()) {
            case TransactionTypes.TRANSFERS -> Flow.PUBLIC;
            case TransactionTypes.SHIELD_TRANSFERS -> Flow.SHIELD;
            case TransactionTypes.UNSHIELD_TRANSFERS -> Flow.UNSHIELD;
            case TransactionTypes.UNO_TRANSFERS -> Flow.HIDDEN;
            default -> Flow.NONE;
        };
    }

    /** Stands before the first entry. The flow must not be {@link Flow#NONE}. */
    public void rewindEntries() {
        entry.wrap(j().tx());
    }

    public boolean nextEntry() {
        return entry.next();
    }

    public Bytes32 entryAsset() {
        return entry.asset();
    }

    public Bytes32 entryRecipient() {
        return entry.destination();
    }

    public long entryAmount() {
        return entry.amount();
    }

    /** Returns a copy of the entry's extra data. */
    public byte[] entryMemo() {
        int from = entry.extraDataOffset();
        return entry.extraDataLength() <= 0
                ? new byte[0]
                : Arrays.copyOfRange(j().tx().bytes(), from, from + entry.extraDataLength());
    }

    /** Returns what it changed about who controls the source, or null. */
    public @Nullable Change change() {
        if (!isAccepted()) {
            return null;
        }
        if (type() == TransactionTypes.MULTISIG) {
            int threshold = MultisigPayload.threshold(j().tx());
            return new Change.MultisigSet(threshold, threshold == 0 ? 0 : MultisigPayload.participantCount(j().tx()));
        }
        return type() == TransactionTypes.AGENT_ACCOUNT ? agentChange(new AgentPayload().wrap(j().tx())) : null;
    }

    private Change agentChange(AgentPayload payload) {
        return switch (payload.variant()) {
            case AgentPayload.REGISTER ->
                new Change.Registered(
                        payload.controller().copy(), payload.policyHash().copy());
            case AgentPayload.UPDATE_POLICY ->
                new Change.PolicyUpdated(
                        policyBefore.copy(), payload.policyHash().copy());
            case AgentPayload.ROTATE_CONTROLLER ->
                new Change.ControllerRotated(payload.controller().copy());
            case AgentPayload.SET_STATUS -> new Change.StatusSet(payload.status() != 0);
            case AgentPayload.SET_ENERGY_POOL ->
                new Change.PoolSet(Optional.ofNullable(payload.energyPool()).map(Bytes32::copy));
            case AgentPayload.SET_SESSION_KEY_ROOT -> new Change.KeyRootSet(payload.sessionKeyRoot() != null);
            case AgentPayload.ADD_SESSION_KEY ->
                new Change.KeyAdded(payload.sessionKey().toSessionKey());
            default -> new Change.KeyRevoked(payload.keyId());
        };
    }
}
