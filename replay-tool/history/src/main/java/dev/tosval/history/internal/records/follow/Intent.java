package dev.tosval.history.internal.records.follow;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.wire.AgentPayload;
import dev.tosval.core.internal.wire.EnergyPayload;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.internal.wire.TransferEntries;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.core.state.SessionKey;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/** What a transaction asks for, whether or not it was carried out. */
public final class Intent {
    private static final int TYPE_OFFSET = 34;

    private final TransactionView tx;

    private Intent(TransactionView tx) {
        this.tx = tx;
    }

    /** Decodes a transaction, unless its bytes are none. */
    public static Optional<Intent> of(byte[] wire) {
        TransactionView view = new TransactionView();
        return new TransactionDecoder(List.of()).decode(wire, 0, wire.length, view)
                ? Optional.of(new Intent(view))
                : Optional.empty();
    }

    /** Tells, without decoding, whether these bytes are about an agent record, a session key or a name. */
    public static boolean isUnversioned(byte[] wire) {
        return wire.length > TYPE_OFFSET
                && (wire[TYPE_OFFSET] == TransactionTypes.AGENT_ACCOUNT
                        || wire[TYPE_OFFSET] == TransactionTypes.REGISTER_NAME);
    }

    public int chainId() {
        return tx.chainId();
    }

    public Bytes32 source() {
        return tx.source().copy();
    }

    public long nonce() {
        return tx.nonce();
    }

    public long referenceTopoheight() {
        return tx.referenceTopoheight();
    }

    /** Returns the source, and every recipient or delegatee. */
    public Set<Bytes32> accounts() {
        Set<Bytes32> accounts = new HashSet<>(Set.of(source()));
        if (TransactionTypes.hasEntries(tx.type())) {
            for (TransferEntries entries = new TransferEntries().wrap(tx); entries.next(); ) {
                accounts.add(entries.destination().copy());
            }
        } else if (tx.type() == TransactionTypes.ENERGY && EnergyPayload.of(tx) instanceof EnergyPayload.Delegate to) {
            to.shares().stream().map(EnergyRecords.Share::delegatee).forEach(accounts::add);
        }
        return accounts;
    }

    public long burnedTos() {
        WireReader payload = tx.payload(new WireReader());
        return tx.type() == TransactionTypes.BURN && payload.bytes32().isZero() ? payload.u64() : 0;
    }

    /** Returns the name to register, in lower case. */
    public Optional<String> name() {
        if (tx.type() != TransactionTypes.REGISTER_NAME) {
            return Optional.empty();
        }
        String given = new String(tx.bytes(), tx.payloadOffset() + 1, tx.payloadLength() - 1, StandardCharsets.UTF_8);
        return Optional.of(given.toLowerCase(Locale.ROOT));
    }

    public boolean isAgentPayload() {
        return tx.type() == TransactionTypes.AGENT_ACCOUNT;
    }

    public boolean registersAgent() {
        return is(AgentPayload.REGISTER);
    }

    public Optional<SessionKey> addedKey() {
        return is(AgentPayload.ADD_SESSION_KEY)
                ? Optional.of(agentPayload().sessionKey().toSessionKey())
                : Optional.empty();
    }

    /** Returns the id of the session key to add or to revoke. */
    public OptionalLong keyId() {
        return is(AgentPayload.ADD_SESSION_KEY) || is(AgentPayload.REVOKE_SESSION_KEY)
                ? OptionalLong.of(agentPayload().keyId())
                : OptionalLong.empty();
    }

    /** Returns an agent record as this agent payload leaves it. */
    public AgentAccount applyTo(AgentAccount agent) {
        AgentPayload payload = agentPayload();
        int variant = payload.variant();
        boolean anew = variant == AgentPayload.REGISTER;
        boolean rotates = variant == AgentPayload.ROTATE_CONTROLLER;
        Optional<Bytes32> keptPool = agent.energyPool().filter(pool -> !rotates || !pool.equals(agent.controller()));
        return new AgentAccount(
                agent.address(),
                anew || rotates ? payload.controller() : agent.controller(),
                anew || variant == AgentPayload.UPDATE_POLICY ? payload.policyHash() : agent.policyHash(),
                variant == AgentPayload.SET_STATUS ? payload.status() != 0 : !anew && agent.frozen(),
                anew || variant == AgentPayload.SET_ENERGY_POOL ? Optional.ofNullable(payload.energyPool()) : keptPool,
                anew || variant == AgentPayload.SET_SESSION_KEY_ROOT
                        ? Optional.ofNullable(payload.sessionKeyRoot())
                        : agent.sessionKeyRoot());
    }

    private boolean is(int variant) {
        return isAgentPayload() && agentPayload().variant() == variant;
    }

    private AgentPayload agentPayload() {
        return new AgentPayload().wrap(tx);
    }
}
