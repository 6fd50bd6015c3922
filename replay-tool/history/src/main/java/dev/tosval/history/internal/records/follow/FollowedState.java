package dev.tosval.history.internal.records.follow;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.AgentRecord;
import dev.tosval.core.internal.ledger.CiphertextRecord;
import dev.tosval.core.internal.ledger.EnergyRecord;
import dev.tosval.core.internal.ledger.GlobalsRecord;
import dev.tosval.core.internal.ledger.Histories;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.MultisigRecord;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.Overlay;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.wire.SessionKeyView;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.EncryptedBalance;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.core.state.Multisig;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.store.StateStore;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A state under the node rules, read and overwritten {@linkplain Slot slot} by slot. One thread uses it. */
public final class FollowedState {
    /** The follower's own notes, by number. They are committed with the block, and no state root covers them. */
    private static final Table NOTES = new Table(0xe9, Long.BYTES);

    private static final Field[] IN_ACCOUNT = {Field.BALANCE, Field.NONCE, Field.ENERGY, Field.FROZEN};

    private final Ledger ledger;
    private final MutableBytes32 keyPart = new MutableBytes32();

    /** Hears of a slot that the current block changed. */
    @FunctionalInterface
    public interface ChangeVisitor {
        void changed(Slot slot, @Nullable Object before, @Nullable Object after);
    }

    FollowedState(Ledger ledger) {
        this.ledger = ledger;
    }

    /** Reads a store that no validator is using. */
    public static FollowedState of(StateStore store) {
        return new FollowedState(new Ledger(store));
    }

    /** Reads or writes a few slots of a starting state. */
    public static void in(Genesis genesis, Consumer<FollowedState> action) {
        genesis.records(ledger -> action.accept(new FollowedState(ledger)));
    }

    public @Nullable Object get(Slot slot) {
        return read(slot.field(), slot.asset(), row(slot));
    }

    /** Visits the slots whose values differ from those before the block. */
    public void forEachChange(ChangeVisitor visitor) {
        Overlay overlay = ledger.overlay();
        for (int position = 0; position < overlay.writtenCount(); position++) {
            int table = overlay.written(position).table().id();
            if (table == Tables.ACCOUNTS.id()) {
                visit(position, visitor, IN_ACCOUNT);
            } else if (table == Tables.BALANCES.id()) {
                visit(position, visitor, Field.BALANCE);
            } else if (table == Tables.ENERGY.id()) {
                visit(position, visitor, Field.ENERGY_RECORDS);
            } else if (table == Tables.MULTISIGS.id()) {
                visit(position, visitor, Field.MULTISIG);
            } else if (table == Tables.CIPHERTEXTS.id()) {
                visit(position, visitor, Field.UNO);
            }
        }
    }

    /** Makes a value the slot's after block {@code topoheight}. No account or balance is ever removed: null is then 0. */
    public void set(Slot slot, @Nullable Object value, long topoheight) {
        Histories histories = new Histories(ledger);
        histories.createAccountWithoutTos(slot.address());
        long number = value instanceof Long given ? given : 0;
        Row row = row(slot);
        switch (slot.field()) {
            case BALANCE -> histories.of(slot.address(), slot.asset()).overwrite(topoheight, number);
            case NONCE -> AccountRecord.setNonce(row, number);
            case ENERGY -> AccountRecord.setEnergy(row, number);
            case FROZEN -> AccountRecord.setFrozen(row, number);
            case ENERGY_RECORDS -> EnergyRecord.write(row, (EnergyRecords) Objects.requireNonNull(value));
            case UNO -> CiphertextRecord.write(row, ((EncryptedBalance) Objects.requireNonNull(value)).toArray());
            case MULTISIG -> {
                AccountRecord.setHas(ledger.account(slot.address()), AccountRecord.MULTISIG_PART, value != null);
                if (value instanceof Multisig multisig) {
                    MultisigRecord.write(row, multisig);
                } else {
                    row.delete();
                }
            }
        }
    }

    /** Notes that block {@code topoheight} spent from a balance and left {@code rest}. Then {@link #set} the balance. */
    public void spentFrom(Slot balance, long topoheight, long rest) {
        Histories histories = new Histories(ledger);
        histories.createAccountWithoutTos(balance.address());
        histories.of(balance.address(), balance.asset()).restart(topoheight, rest);
    }

    /** Adds an agent record as the node holds it, which need not be one that a state file may have. */
    public void addAgent(AgentAccount agent, List<SessionKey> keys) {
        Bytes32 address = agent.address();
        new Histories(ledger).createAccountWithoutTos(address);
        AccountRecord.setHas(ledger.account(address), AccountRecord.AGENT_PART, true);
        AgentRecord.write(ledger.agent(address), agent);
        keys.forEach(key -> ledger.addSessionKey(address, new SessionKeyView().wrap(SessionKeyView.encode(key), 0)));
    }

    /** Returns the account that pays an agent's fees, if there is one. */
    public Optional<Bytes32> energyPool(Bytes32 address) {
        Row agent = ledger.agent(address);
        return agent.exists() ? AgentRecord.read(address, agent).energyPool() : Optional.empty();
    }

    public long burned() {
        return GlobalsRecord.totalBurned(ledger.globals());
    }

    public void setBurned(long units) {
        GlobalsRecord.setTotalBurned(ledger.globals(), units);
    }

    public Optional<byte[]> note(long number) {
        Row row = ledger.overlay().row(NOTES, number);
        return row.exists() ? Optional.of(row.toArray()) : Optional.empty();
    }

    public void setNote(long number, byte[] note) {
        ledger.overlay().row(NOTES, number).set(note);
    }

    private void visit(int position, ChangeVisitor visitor, Field... fields) {
        Row now = ledger.overlay().written(position);
        Row was = ledger.overlay().before(position);
        Bytes32 address = now.key(0, keyPart).copy();
        Bytes32 asset =
                now.table().id() == Tables.BALANCES.id() ? now.key(1, keyPart).copy() : Bytes32.ZERO;
        for (Field field : fields) {
            Object before = read(field, asset, was);
            Object after = read(field, asset, now);
            if (!Objects.equals(before, after)) {
                visitor.changed(new Slot(address, field, asset), before, after);
            }
        }
    }

    private Row row(Slot slot) {
        return switch (slot.field()) {
            case BALANCE -> ledger.balance(slot.address(), slot.asset());
            case NONCE, ENERGY, FROZEN -> ledger.account(slot.address());
            case ENERGY_RECORDS -> ledger.energy(slot.address());
            case MULTISIG -> ledger.multisig(slot.address());
            case UNO -> ledger.ciphertext(slot.address());
        };
    }

    private static @Nullable Object read(Field field, Bytes32 asset, Row row) {
        return switch (field) {
            case BALANCE -> row.exists() || asset.isZero() ? AccountRecord.balance(row) : null;
            case NONCE -> row.exists() ? AccountRecord.nonce(row) : null;
            case ENERGY -> row.exists() ? AccountRecord.energy(row) : 0L;
            case FROZEN -> row.exists() ? AccountRecord.frozen(row) : 0L;
            case ENERGY_RECORDS -> EnergyRecord.read(row);
            case MULTISIG -> row.exists() ? MultisigRecord.read(row) : null;
            case UNO -> CiphertextRecord.read(row);
        };
    }
}
