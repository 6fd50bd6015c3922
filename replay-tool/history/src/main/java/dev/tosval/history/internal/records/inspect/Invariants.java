package dev.tosval.history.internal.records.inspect;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.AgentRecord;
import dev.tosval.core.internal.ledger.CiphertextRecord;
import dev.tosval.core.internal.ledger.EnergyRecord;
import dev.tosval.core.internal.ledger.HeadRecord;
import dev.tosval.core.internal.ledger.KeyDirectory;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.internal.ledger.MultisigRecord;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.Overlay;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.wire.SessionKeyView;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.BalanceHistory;
import dev.tosval.core.state.EncryptedBalance;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.records.Violations;
import dev.tosval.history.internal.records.chain.AppliedBlocks;
import dev.tosval.history.result.ChainPoint;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What holds in every state that the rules can reach, checked in bounded memory. */
public final class Invariants {
    private final StateStore store;
    private final LedgerView view;
    private final Violations violations;
    private final Overlay scratch = new Overlay((_, _) -> false);

    private Invariants(StateStore store) {
        this.store = store;
        view = new LedgerView(store);
        violations = new Violations(store);
    }

    /** Returns the first hundred violations, in key order. */
    public static List<String> check(StateStore store, ChainPoint tip) {
        Invariants invariants = new Invariants(store);
        invariants.checkRecords();
        ExtensionInvariants.check(store, invariants.violations);
        invariants.checkHead(tip);
        return invariants.violations.found();
    }

    private void checkRecords() {
        forEach(Tables.ACCOUNTS, (address, _, row) -> checkAccount(address, row));
        forEach(Tables.BALANCES, (address, asset, row) -> {
            requireAccount(address);
            violations.require(!asset.isZero() && row.length() == Long.BYTES, "is malformed");
        });
        forEach(Tables.AGENTS, (address, _, row) -> checkAgent(address, row));
        forEach(Tables.SESSION_KEYS, (address, id, row) -> checkSessionKey(address, id.word(0), row));
        forEach(Tables.KEY_DIRECTORIES, (address, _, row) -> checkDirectory(address, row));
        forEach(Tables.MULTISIGS, (address, _, row) -> {
            requireAccount(address);
            requireCanonical(row, copy -> MultisigRecord.write(copy, MultisigRecord.read(row)));
            violations.require(MultisigRecord.threshold(row) > 0, "has the threshold 0");
        });
        forEach(Tables.ENERGY, (address, _, row) -> checkEnergy(address, row));
        forEach(Tables.CIPHERTEXTS, (address, _, row) -> {
            requireAccount(address);
            EncryptedBalance balance = CiphertextRecord.read(row);
            violations.require(
                    row.length() == EncryptedBalance.LENGTH && !balance.isZero() && CiphertextRecord.isPoints(balance),
                    "is malformed");
        });
        forEach(Tables.HISTORIES, (address, asset, _) -> checkHistory(address, asset));
        Set<Bytes32> owners = new HashSet<>();
        forEach(Tables.NAMES, (_, _, row) -> {
            owners.add(row.getBytes32(0));
            violations.require(view.ledger().nameOwner(row.getBytes32(0)).exists(), "is not noted with its owner");
        });
        forEach(Tables.NAME_OWNERS, (address, _, _) -> violations.require(owners.contains(address), "owns no name"));
    }

    private void forEach(Table table, Violations.RecordCheck check) {
        violations.forEach(RecordLayouts.of(table), check);
    }

    private void checkAccount(Bytes32 address, Row row) {
        Account account = AccountRecord.read(address, row);
        requireCanonical(
                row,
                copy -> {
                    AccountRecord.write(copy, account);
                    AccountRecord.setHas(
                            copy,
                            AccountRecord.AGENT_PART,
                            view.ledger().agent(address).exists());
                    AccountRecord.setHas(
                            copy,
                            AccountRecord.MULTISIG_PART,
                            view.ledger().multisig(address).exists());
                },
                "has a parts byte that disagrees with its agent and multisig records");
    }

    private void checkAgent(Bytes32 address, Row row) {
        requireAccount(address);
        AgentAccount agent = AgentRecord.read(address, row);
        requireCanonical(row, copy -> AgentRecord.write(copy, agent));
        violations.require(!address.isZero() && !agent.controller().isZero(), "has a zero owner or controller");
        violations.require(
                agent.energyPool()
                        .map(pool -> view.ledger().account(pool).exists())
                        .orElse(true),
                "has a pool that does not exist");
    }

    private void checkSessionKey(Bytes32 address, long keyId, Row row) {
        SessionKey key = new SessionKeyView().wrap(row.toArray(), 0).toSessionKey();
        requireCanonical(row, copy -> copy.set(SessionKeyView.encode(key)));
        violations.require(key.keyId() == keyId && key.maxValue() != 0, "is malformed");
        violations.require(view.ledger().agent(address).exists(), "has no agent record");
        Row directory = view.ledger().keyDirectory(address);
        int index = KeyDirectory.indexOf(directory, key.publicKey());
        violations.require(
                index != KeyDirectory.NOT_FOUND && KeyDirectory.keyId(directory, index) == keyId,
                "is not in its key directory");
    }

    private void checkDirectory(Bytes32 address, Row row) {
        Ledger rebuilt = new Ledger((_, _) -> false);
        for (int index = 0; index < KeyDirectory.size(row); index++) {
            long keyId = KeyDirectory.keyId(row, index);
            Row key = view.ledger().sessionKey(address, keyId);
            if (key.exists() && !rebuilt.sessionKey(address, keyId).exists()) {
                rebuilt.addSessionKey(address, new SessionKeyView().wrap(key.toArray(), 0));
            }
        }
        violations.require(isSame(row, rebuilt.keyDirectory(address)), "disagrees with the session keys");
    }

    private void checkEnergy(Bytes32 address, Row row) {
        EnergyRecords records = EnergyRecord.read(row);
        requireCanonical(row, copy -> EnergyRecord.write(copy, records));
        BigInteger held = Stream.concat(
                        records.freezes().stream().map(EnergyRecords.Freeze::amount),
                        records.delegations().stream()
                                .flatMap(d -> d.shares().stream())
                                .map(EnergyRecords.Share::amount))
                .map(Invariants::unsigned)
                .reduce(BigInteger.ZERO, BigInteger::add);
        requireAccount(address);
        long frozen = view.account(address).map(Account::frozen).orElse(-1L);
        // An unfreeze under the node rules can lower the wrong record.
        violations.require(
                view.rules() == RuleBook.NODE || held.compareTo(unsigned(frozen)) <= 0,
                "holds more than the account has frozen");
    }

    private void checkHistory(Bytes32 address, Bytes32 asset) {
        violations.require(view.rules() == RuleBook.NODE, "belongs to the node rules, which are off");
        List<BalanceHistory.Version> versions =
                view.balanceHistory(address, asset).orElseThrow().versions();
        long last = versions.isEmpty() ? 0 : versions.getLast().balance();
        violations.require(view.balance(address, asset).equals(OptionalLong.of(last)), "does not end in the balance");
    }

    /** Ties the tip to the block log, or, before any block, to the root that the store began with. */
    private void checkHead(ChainPoint tip) {
        violations.about("the tip");
        AppliedBlocks applied = new AppliedBlocks(store);
        Optional<AppliedBlocks.Entry> last = applied.at(tip.topoheight());
        last.ifPresent(block -> violations.require(
                block.commitment().equals(tip.commitment()), "has another commitment in the block log"));
        Bytes32 genesisRoot = HeadRecord.genesisRoot(view.ledger().head());
        Bytes32 firstRoot = applied.origin().map(ChainPoint::stateRoot).orElse(genesisRoot);
        Bytes32 firstCommitment = applied.origin().map(ChainPoint::commitment).orElse(genesisRoot);
        violations.require(
                !tip.commitment().equals(firstCommitment) || tip.stateRoot().equals(firstRoot),
                "has no block applied, and not the state root that it started with");
    }

    private void requireAccount(Bytes32 address) {
        violations.require(view.ledger().account(address).exists(), "belongs to no account");
    }

    private void requireCanonical(Row row, Consumer<Row> write) {
        requireCanonical(row, write, "is malformed");
    }

    /** Writes a record anew from its values, which must give the same bytes. */
    private void requireCanonical(Row row, Consumer<Row> write, String otherwise) {
        Row copy = scratch.row(Tables.GLOBALS);
        copy.delete();
        write.accept(copy);
        violations.require(isSame(row, copy), otherwise);
    }

    private static boolean isSame(Row row, Row other) {
        return other.exists() && Arrays.equals(row.bytes(), 0, row.length(), other.bytes(), 0, other.length());
    }

    private static BigInteger unsigned(long value) {
        return new BigInteger(Long.toUnsignedString(value));
    }
}
