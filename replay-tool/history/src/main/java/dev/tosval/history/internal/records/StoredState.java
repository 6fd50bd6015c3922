package dev.tosval.history.internal.records;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.digest.StateRoot;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.AgentRecord;
import dev.tosval.core.internal.ledger.EnergyRecord;
import dev.tosval.core.internal.ledger.HeadRecord;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.internal.ledger.MultisigRecord;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.SortedRecords;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.BalanceHistory;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.Multisig;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.state.StateView;
import dev.tosval.core.store.StateStore;
import dev.tosval.core.store.StoreException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Reads a store as plain values, in bounded memory. The store must not change meanwhile. Visits go in key order. */
public final class StoredState {
    private final StateStore store;
    private final LedgerView view;

    public StoredState(StateStore store) {
        this.store = store;
        view = new LedgerView(store);
    }

    public StateView view() {
        return view;
    }

    public Globals globals() {
        return view.globals();
    }

    public Bytes32 commitment() {
        return view.commitment();
    }

    public Set<Extension> extensions() {
        return HeadRecord.extensions(view.ledger().head());
    }

    public RuleBook rules() {
        return view.rules();
    }

    public Bytes32 genesisRoot() {
        return HeadRecord.genesisRoot(view.ledger().head());
    }

    /** Computes the state root, which reads the whole state. */
    public Bytes32 root() {
        return StateRoot.of(store);
    }

    /** Throws a {@link StoreException} unless the store has a starting state that this release can read. */
    public void requireReadable() {
        HeadRecord.requireReadable(view.ledger().head());
        extensions();
    }

    /** Sums the accounts' energy, mod 2^64. */
    public long totalEnergy() {
        long[] total = {0};
        Row account = RecordLayout.scratchRow(Tables.ACCOUNTS);
        store.scan(Tables.ACCOUNTS.id(), (_, bytes, offset, length) -> {
            account.set(bytes, offset, length);
            total[0] += AccountRecord.energy(account);
        });
        return total[0];
    }

    /** Visits each account with its balances in assets other than TOS. The map is reused. */
    public void forEachAccount(BiConsumer<Account, Map<Bytes32, Long>> visitor) {
        try (SortedRecords accounts = new SortedRecords(store, Tables.ACCOUNTS.id());
                SortedRecords balances = new SortedRecords(store, Tables.BALANCES.id())) {
            boolean moreBalances = balances.next();
            Map<Bytes32, Long> assets = new LinkedHashMap<>();
            while (accounts.next()) {
                Bytes32 address = Bytes32.read(accounts.key().bytes(), 1);
                assets.clear();
                for (; moreBalances && address.matches(balances.key().bytes(), 1); moreBalances = balances.next()) {
                    Bytes32 asset = Bytes32.read(balances.key().bytes(), 1 + Bytes32.LENGTH);
                    assets.put(asset, AccountRecord.balance(balances.row()));
                }
                visitor.accept(AccountRecord.read(address, accounts.row()), assets);
            }
        }
    }

    /** Returns whether any account has an encrypted balance. */
    public boolean hasEncryptedBalances() {
        boolean[] any = {false};
        store.scan(Tables.CIPHERTEXTS.id(), (_, _, _, _) -> any[0] = true);
        return any[0];
    }

    /** Visits what the node rules remember of each balance. */
    public void forEachBalanceHistory(Consumer<BalanceHistory> visitor) {
        try (SortedRecords records = new SortedRecords(store, Tables.HISTORIES.id())) {
            while (records.next()) {
                byte[] key = records.key().bytes();
                view.balanceHistory(Bytes32.read(key, 1), Bytes32.read(key, 1 + Bytes32.LENGTH))
                        .ifPresent(visitor);
            }
        }
    }

    /** Visits each agent with its session keys. */
    public void forEachAgent(BiConsumer<AgentAccount, List<SessionKey>> visitor) {
        // A view for each, so that no cache keeps the keys of the agents before.
        forEach(
                Tables.AGENTS,
                (address, row) ->
                        visitor.accept(AgentRecord.read(address, row), new LedgerView(store).sessionKeys(address)));
    }

    public void forEachMultisig(BiConsumer<Bytes32, Multisig> visitor) {
        forEach(Tables.MULTISIGS, (address, row) -> visitor.accept(address, MultisigRecord.read(row)));
    }

    public void forEachEnergy(BiConsumer<Bytes32, EnergyRecords> visitor) {
        forEach(Tables.ENERGY, (address, row) -> visitor.accept(address, EnergyRecord.read(row)));
    }

    /** Visits each name with its owner. */
    public void forEachName(BiConsumer<String, Bytes32> visitor) {
        try (SortedRecords names = new SortedRecords(store, Tables.NAMES.id())) {
            while (names.next()) {
                String padded = new String(names.key().bytes(), 1, Tables.NAMES.keyLength(), StandardCharsets.UTF_8);
                visitor.accept(padded.replace("\0", ""), names.row().getBytes32(0));
            }
        }
    }

    public void forEachContract(BiConsumer<Bytes32, byte[]> visitor) {
        forEach(Tables.CONTRACTS, (address, row) -> visitor.accept(address, row.toArray()));
    }

    public void forEachHostRecord(BiConsumer<Bytes32, byte[]> visitor) {
        forEach(Tables.HOST_RECORDS, (key, row) -> visitor.accept(key, row.toArray()));
    }

    /** Gives the first 32 bytes of each key, and a row that is valid during the call. */
    void forEach(Table table, BiConsumer<Bytes32, Row> visitor) {
        try (SortedRecords records = new SortedRecords(store, table.id())) {
            while (records.next()) {
                visitor.accept(Bytes32.read(records.key().bytes(), 1), records.row());
            }
        }
    }
}
