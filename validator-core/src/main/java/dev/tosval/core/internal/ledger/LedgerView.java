package dev.tosval.core.internal.ledger;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.wire.SessionKeyView;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.BalanceHistory;
import dev.tosval.core.state.EncryptedBalance;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.Multisig;
import dev.tosval.core.state.RuleBook;
import dev.tosval.core.state.SessionKey;
import dev.tosval.core.state.StateView;
import dev.tosval.core.store.RecordSource;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Reads a {@link Ledger} as immutable values. */
public final class LedgerView implements StateView {
    private final Ledger ledger;
    private final boolean ownsLedger;

    /** Reads the ledger of a block in progress. */
    public LedgerView(Ledger ledger) {
        this.ledger = ledger;
        ownsLedger = false;
    }

    /** Reads a store that does not change meanwhile, in bounded memory. */
    public LedgerView(RecordSource source) {
        ledger = new Ledger(source);
        ownsLedger = true;
    }

    /** Returns the ledger, for reading tables that this view does not know. */
    public Ledger ledger() {
        if (ownsLedger) {
            ledger.overlay().beginTransaction(); // lets a full cache empty itself
        }
        return ledger;
    }

    @Override
    public Globals globals() {
        return GlobalsRecord.read(ledger().globals());
    }

    @Override
    public Bytes32 commitment() {
        return HeadRecord.commitment(ledger().head(), new MutableBytes32()).copy();
    }

    @Override
    public Optional<Account> account(Bytes32 address) {
        return ifPresent(ledger().account(address), row -> AccountRecord.read(address, row));
    }

    @Override
    public OptionalLong balance(Bytes32 address, Bytes32 asset) {
        Row row = ledger().balance(address, asset);
        return row.exists() ? OptionalLong.of(AccountRecord.balance(row)) : OptionalLong.empty();
    }

    @Override
    public Optional<AgentAccount> agent(Bytes32 address) {
        return ifPresent(ledger().agent(address), row -> AgentRecord.read(address, row));
    }

    @Override
    public Optional<SessionKey> sessionKey(Bytes32 address, long keyId) {
        return ifPresent(ledger().sessionKey(address, keyId), LedgerView::toSessionKey);
    }

    @Override
    public List<SessionKey> sessionKeys(Bytes32 address) {
        Row directory = ledger().keyDirectory(address);
        return IntStream.range(0, KeyDirectory.size(directory))
                .mapToObj(index -> toSessionKey(ledger.sessionKey(address, KeyDirectory.keyId(directory, index))))
                .toList();
    }

    @Override
    public Optional<Multisig> multisig(Bytes32 address) {
        return ifPresent(ledger().multisig(address), MultisigRecord::read);
    }

    @Override
    public EnergyRecords energyRecords(Bytes32 address) {
        return EnergyRecord.read(ledger().energy(address));
    }

    @Override
    public Optional<Bytes32> nameOwner(String name) {
        return Ledger.isStorableName(name)
                ? ifPresent(ledger().name(name), row -> row.getBytes32(0))
                : Optional.empty();
    }

    @Override
    public Optional<byte[]> contract(Bytes32 address) {
        return ifPresent(ledger().contract(address), Row::toArray);
    }

    @Override
    public Optional<byte[]> hostRecord(Bytes32 key) {
        return ifPresent(ledger().hostRecord(key), Row::toArray);
    }

    @Override
    public EncryptedBalance encryptedBalance(Bytes32 address) {
        return CiphertextRecord.read(ledger().ciphertext(address));
    }

    @Override
    public RuleBook rules() {
        return HeadRecord.rules(ledger().head());
    }

    @Override
    public long historyStart() {
        return Histories.start(ledger());
    }

    @Override
    public Optional<BalanceHistory> balanceHistory(Bytes32 address, Bytes32 asset) {
        return new Histories(ledger()).of(address, asset).read();
    }

    private static SessionKey toSessionKey(Row row) {
        return new SessionKeyView().wrap(row.bytes(), 0).toSessionKey();
    }

    private static <T> Optional<T> ifPresent(Row row, Function<Row, T> read) {
        return row.exists() ? Optional.of(read.apply(row)) : Optional.empty();
    }
}
