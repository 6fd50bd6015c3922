package dev.tosval.core;

import static dev.tosval.core.internal.primitive.Unsigned.above;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.digest.StateRoot;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.AgentRecord;
import dev.tosval.core.internal.ledger.CiphertextRecord;
import dev.tosval.core.internal.ledger.EnergyRecord;
import dev.tosval.core.internal.ledger.GlobalsRecord;
import dev.tosval.core.internal.ledger.HeadRecord;
import dev.tosval.core.internal.ledger.Histories;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.MultisigRecord;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.Changes;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.SortedRecords;
import dev.tosval.core.internal.primitive.Futures;
import dev.tosval.core.internal.wire.SessionKeyView;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.BalanceHistory;
import dev.tosval.core.state.EncryptedBalance;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.core.state.EnergyRecords.Delegation;
import dev.tosval.core.state.EnergyRecords.Freeze;
import dev.tosval.core.state.EnergyRecords.Share;
import dev.tosval.core.state.Extension;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.Multisig;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.store.StateStore;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/**
 * Writes a starting state into an empty store, in bounded memory. The parts may come in any order; the store is usable
 * once {@link #finish} returns. One thread uses it, and a value that breaks a rule of the state is an {@link
 * IllegalArgumentException}.
 */
public final class Genesis {
    private static final int ROWS_PER_LOAD = 20_000;
    private static final int MAX_CHAIN_ID = 3;
    private static final int MAX_PARTICIPANTS = 255;

    // Marks in an account's parts byte, cleared when the account itself is added.
    private static final int AWAITED = 0x80;
    private static final int ENERGY_GIVEN = 0x40;

    private final StateStore store;
    private final Ledger ledger;
    private final Set<Extension> extensions;
    private RuleBook rules = RuleBook.SOUND;
    private OptionalLong historyStart = OptionalLong.empty();
    private boolean hasParts;
    private long awaitedAccounts;
    private int callsSinceLoad;

    /** Starts a chain under the consensus rules alone. */
    public Genesis(StateStore store) {
        this(store, Set.of());
    }

    /** Starts a chain with some opt-in rule sets, which the store then keeps. */
    public Genesis(StateStore store, Set<Extension> extensions) {
        require(!isLoaded(store), () -> "the store already holds a state");
        this.store = store;
        this.extensions = Set.copyOf(extensions);
        ledger = new Ledger(store);
    }

    /** Returns whether a store holds a finished starting state. */
    public static boolean isLoaded(StateStore store) {
        return new Ledger(store).head().exists();
    }

    /** Chooses the rules, which the store then keeps. They are the sound ones unless this is called, before any part. */
    public Genesis rules(RuleBook book) {
        require(!hasParts, () -> "the rules must be chosen before any part is added");
        rules = book;
        return this;
    }

    /** Adds an account. */
    public Genesis account(Account account) {
        Row row = ledger.account(account.address());
        boolean awaited = row.exists();
        require(!awaited || AccountRecord.has(row, AWAITED), () -> "account " + account.address() + " is given twice");
        boolean energyGiven = awaited && AccountRecord.has(row, ENERGY_GIVEN);
        long energy = energyGiven ? AccountRecord.energy(row) : account.energy();
        long frozen = energyGiven ? AccountRecord.frozen(row) : account.frozen();
        AccountRecord.write(row, account);
        setEnergy(row, energy, frozen);
        AccountRecord.setHas(row, AWAITED | ENERGY_GIVEN, false);
        awaitedAccounts -= awaited ? 1 : 0;
        return written();
    }

    /** Gives an account a balance in an asset other than TOS. */
    public Genesis balance(Bytes32 address, Bytes32 asset, long balance) {
        require(!asset.isZero(), () -> "TOS is listed among the other assets of " + address);
        accountRow(address);
        Row row = fresh(ledger.balance(address, asset), () -> "asset " + asset + " of " + address);
        row.resize(Long.BYTES);
        AccountRecord.setBalance(row, balance);
        return written();
    }

    /** Gives an account an encrypted balance, both of whose halves must be points. */
    public Genesis encryptedBalance(Bytes32 address, EncryptedBalance balance) {
        require(
                CiphertextRecord.isPoints(balance),
                () -> "the encrypted balance of " + address + " is not two Ristretto points");
        accountRow(address);
        CiphertextRecord.write(
                fresh(ledger.ciphertext(address), () -> "the encrypted balance of " + address), balance.toArray());
        return written();
    }

    /** Makes an account an agent account with these session keys, expired or not. */
    public Genesis agent(AgentAccount agent, List<SessionKey> sessionKeys) {
        Bytes32 address = agent.address();
        require(
                !address.isZero() && !agent.controller().isZero(),
                () -> "agent " + address + " has a zero owner or controller");
        AccountRecord.setHas(accountRow(address), AccountRecord.AGENT_PART, true);
        AgentRecord.write(fresh(ledger.agent(address), () -> "agent " + address), agent);
        Set<Bytes32> publicKeys = new HashSet<>();
        for (SessionKey key : sessionKeys) {
            Supplier<String> name = () -> "session key " + Long.toUnsignedString(key.keyId()) + " of " + address;
            fresh(ledger.sessionKey(address, key.keyId()), name);
            require(publicKeys.add(key.publicKey()), () -> name.get() + " has the public key of another");
            require(key.maxValue() != 0, () -> name.get() + " has a cap of 0");
            ledger.addSessionKey(address, new SessionKeyView().wrap(SessionKeyView.encode(key), 0));
        }
        callsSinceLoad += 8 * sessionKeys.size(); // a session key may be a hundred times the size of an account
        return written();
    }

    /** Gives an account a multisig configuration. */
    public Genesis multisig(Bytes32 address, Multisig multisig) {
        int count = multisig.participants().size();
        require(
                multisig.threshold() >= 1 && multisig.threshold() <= MAX_PARTICIPANTS && count <= MAX_PARTICIPANTS,
                () -> "the multisig of " + address + " needs a threshold of 1 to 255 and at most 255 participants");
        AccountRecord.setHas(accountRow(address), AccountRecord.MULTISIG_PART, true);
        MultisigRecord.write(fresh(ledger.multisig(address), () -> "the multisig of " + address), multisig);
        return written();
    }

    /** Gives an account energy records, and overrides its energy and frozen TOS. Amounts are cut to whole TOS. */
    public Genesis energy(Bytes32 address, long energy, long frozen, EnergyRecords records) {
        EnergyRecords whole = inWholeTos(records);
        // The node's unfreeze can leave records of 0, and records that hold more than is frozen.
        if (rules == RuleBook.SOUND) {
            requireBacked(address, whole, wholeTos(frozen));
        }
        Row account = accountRow(address);
        setEnergy(account, energy, frozen);
        AccountRecord.setHas(account, ENERGY_GIVEN, AccountRecord.has(account, AWAITED));
        EnergyRecord.write(fresh(ledger.energy(address), () -> "the energy of " + address), whole);
        return written();
    }

    private static void requireBacked(Bytes32 address, EnergyRecords records, long frozen) {
        long unassigned = frozen;
        for (long amount : amounts(records)) {
            require(amount != 0, () -> "a freeze or delegation of " + address + " is below 1 TOS");
            require(!above(amount, unassigned), () -> "the records of " + address + " hold more than it has frozen");
            unassigned -= amount;
        }
    }

    /** Under the node rules, says that the state is not a genesis, but goes back to one at this topoheight. */
    public Genesis historyStart(long topoheight) {
        requireNodeRules();
        historyStart = OptionalLong.of(topoheight);
        return written();
    }

    /** Under the node rules, gives a balance its history, which must end in what the balance is. */
    public Genesis balanceHistory(BalanceHistory history) {
        requireNodeRules();
        Histories histories = new Histories(ledger);
        require(
                !histories.of(history.address(), history.asset()).exists(),
                () -> HistoryChecks.name(history) + " is given twice");
        HistoryChecks.requireAscending(history);
        accountRow(history.address());
        histories.write(history);
        callsSinceLoad += history.versions().size() / 8;
        return written();
    }

    /** Registers a name, as given. */
    public Genesis name(String name, Bytes32 owner) {
        require(Ledger.isStorableName(name), () -> "a name of " + owner + " is longer than 64 bytes or holds a NUL");
        fresh(ledger.name(name), () -> "a name of " + owner);
        ledger.addName(name, owner);
        return written();
    }

    /** Deploys a contract. */
    public Genesis contract(Bytes32 address, byte[] module) {
        fresh(ledger.contract(address), () -> "contract " + address).set(module);
        callsSinceLoad += module.length / 512;
        return written();
    }

    /** Adds a record of the host's handler. */
    public Genesis hostRecord(Bytes32 key, byte[] value) {
        fresh(ledger.hostRecord(key), () -> "host record " + key).set(value);
        callsSinceLoad += value.length / 512;
        return written();
    }

    /** Adds records of an opt-in rule set. The parameter's type is internal: this is for tosval's own file readers. */
    public Genesis records(Consumer<Ledger> writer) {
        writer.accept(ledger);
        return written();
    }

    /** Completes the state, makes it durable and returns its state root. */
    public Bytes32 finish(Globals globals) {
        require(
                globals.chainId() >= 0 && globals.chainId() <= MAX_CHAIN_ID,
                () -> "chain id " + globals.chainId() + " is not 0 to 3");
        GlobalsRecord.write(ledger.globals(), globals);
        if (rules == RuleBook.NODE) {
            long start = historyStart.orElse(globals.topoheight());
            require(!above(start, globals.topoheight()), () -> "the balance history starts after the state's block");
            Histories.setStart(ledger, start);
        }
        load();
        require(
                awaitedAccounts == 0,
                () -> "address " + firstAwaitedAccount() + " is used but is not among the accounts");
        if (rules == RuleBook.NODE) {
            HistoryChecks.requireAgreement(store, globals.topoheight());
        }
        Bytes32 root = StateRoot.of(store);
        HeadRecord.write(ledger.head(), root, root, extensions, rules);
        load();
        Futures.await(store.sync());
        return root;
    }

    private void requireNodeRules() {
        require(rules == RuleBook.NODE, () -> "only a state under the node rules has a balance history");
    }

    private Row accountRow(Bytes32 address) {
        Row row = ledger.account(address);
        if (!row.exists()) {
            AccountRecord.write(row, Account.of(address, 0));
            AccountRecord.setHas(row, AWAITED, true);
            awaitedAccounts++;
        }
        return row;
    }

    private Bytes32 firstAwaitedAccount() {
        try (SortedRecords accounts = new SortedRecords(store, Tables.ACCOUNTS.id())) {
            while (accounts.next() && !AccountRecord.has(accounts.row(), AWAITED)) {
                // Only the error message needs this walk.
            }
            return Bytes32.read(accounts.key().bytes(), 1);
        }
    }

    private Genesis written() {
        hasParts = true;
        if (++callsSinceLoad >= ROWS_PER_LOAD) {
            load();
        }
        return this;
    }

    private void load() {
        Changes changes = ledger.overlay().changes();
        changes.collectAll();
        store.load(changes.after());
        ledger.overlay().clear();
        callsSinceLoad = 0;
    }

    private static void setEnergy(Row account, long energy, long frozen) {
        AccountRecord.setEnergy(account, energy);
        AccountRecord.setFrozen(account, wholeTos(frozen));
    }

    private static EnergyRecords inWholeTos(EnergyRecords records) {
        return new EnergyRecords(
                records.freezes().stream()
                        .map(f -> new Freeze(
                                wholeTos(f.amount()),
                                f.energyGained(),
                                f.durationDays(),
                                f.freezeHeight(),
                                f.unlockHeight()))
                        .toList(),
                records.delegations().stream().map(Genesis::inWholeTos).toList(),
                records.pendingUnfreezes().stream()
                        .map(p -> new EnergyRecords.PendingUnfreeze(wholeTos(p.amount()), p.expireHeight()))
                        .toList());
    }

    private static Delegation inWholeTos(Delegation delegation) {
        List<Share> shares = delegation.shares().stream()
                .map(share -> new Share(share.delegatee(), wholeTos(share.amount())))
                .toList();
        return new Delegation(shares, delegation.durationDays(), delegation.freezeHeight(), delegation.unlockHeight());
    }

    private static long[] amounts(EnergyRecords records) {
        return LongStream.concat(
                        records.freezes().stream().mapToLong(Freeze::amount),
                        records.delegations().stream()
                                .flatMap(d -> d.shares().stream())
                                .mapToLong(Share::amount))
                .toArray();
    }

    private static long wholeTos(long units) {
        return units - Long.remainderUnsigned(units, Ledger.UNITS_PER_TOS);
    }

    private static Row fresh(Row row, Supplier<String> what) {
        require(!row.exists(), () -> what.get() + " is given twice");
        return row;
    }

    static void require(boolean condition, Supplier<String> otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise.get());
        }
    }
}
