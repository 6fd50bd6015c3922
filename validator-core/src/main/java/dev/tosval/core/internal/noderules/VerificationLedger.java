package dev.tosval.core.internal.noderules;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.Overlay;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordSource;
import dev.tosval.core.store.RecordValue;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The verification pass's copy of the state, which lasts for one block and is never stored.
 *
 * <p>The passes take turns, transaction by transaction. For most accounts they agree throughout, so verification reads
 * execution's rows until an account is {@linkplain #separate separated}. From then on each record is copied when it is first
 * asked for, which is before execution can change it. The records of hosts, rule sets and oversight are never copied: the
 * node has none, and their checks must see what earlier transactions did to them.
 */
final class VerificationLedger extends Ledger {
    private static final int GROUP_MASK = (1 << 14) - 1;

    private final Ledger executed;

    /** Accounts are separated in groups, by some bits of their keys. Copying one needlessly changes nothing. */
    private final BitSet separated = new BitSet(GROUP_MASK + 1);

    VerificationLedger(Ledger executed) {
        super(new Copier(executed.overlay()));
        this.executed = executed;
    }

    /** Returns the overlay of the copies, which may also hold tables that exist only here. */
    Overlay copies() {
        return super.overlay();
    }

    void clear() {
        copies().clear();
        separated.clear();
    }

    /** Stops sharing what a transaction may change in one pass and not in the other. */
    void prepareFor(TransactionView tx) {
        switch (tx.type()) {
            case TransactionTypes.AGENT_ACCOUNT, TransactionTypes.MULTISIG -> separate(tx.source());
            // Only a freeze is verified against the records, but it must not see what an unfreeze before it did.
            case TransactionTypes.ENERGY -> energy(tx.source());
            default -> {}
        }
    }

    /** Gives an account records of its own, since the passes may be about to treat it differently. */
    void separate(Bytes32 address) {
        separated.set(group(address));
    }

    /** Moves the source's nonce past a transaction, unless its row is execution's, which has done so. */
    void useNonce(TransactionView tx) {
        if (isSeparate(tx.source())) {
            AccountRecord.setNonce(account(tx.source()), tx.nonce() + 1);
        }
    }

    private boolean isSeparate(Bytes32 address) {
        return separated.get(group(address));
    }

    private static int group(Bytes32 address) {
        return (int) address.word(1) & GROUP_MASK;
    }

    @Override
    public Row account(Bytes32 address) {
        return isSeparate(address) ? super.account(address) : executed.account(address);
    }

    @Override
    public Row agent(Bytes32 address) {
        return isSeparate(address) ? super.agent(address) : executed.agent(address);
    }

    @Override
    public Row sessionKey(Bytes32 address, long keyId) {
        return isSeparate(address) ? super.sessionKey(address, keyId) : executed.sessionKey(address, keyId);
    }

    @Override
    public Row keyDirectory(Bytes32 address) {
        return isSeparate(address) ? super.keyDirectory(address) : executed.keyDirectory(address);
    }

    @Override
    public Row multisig(Bytes32 address) {
        return isSeparate(address) ? super.multisig(address) : executed.multisig(address);
    }

    @Override
    public Overlay overlay() {
        return executed.overlay();
    }

    @Override
    public Row balance(Bytes32 address, Bytes32 asset) {
        return executed.balance(address, asset);
    }

    @Override
    public Row contract(Bytes32 address) {
        return executed.contract(address);
    }

    @Override
    public Row hostRecord(Bytes32 key) {
        return executed.hostRecord(key);
    }

    @Override
    public Row energy(Bytes32 address) {
        return pinned(super.energy(address));
    }

    @Override
    public Row name(String name) {
        return pinned(super.name(name));
    }

    @Override
    public Row nameOwner(Bytes32 address) {
        return pinned(super.nameOwner(address));
    }

    /** Only execution changes these. A full overlay drops rows that were not written, and would copy them again. */
    private static Row pinned(Row row) {
        if (row.exists()) {
            row.resize(row.length());
        } else {
            row.delete();
        }
        return row;
    }

    private static final class Copier implements RecordSource {
        private final Overlay original;
        private final MutableBytes32 first = new MutableBytes32();
        private final MutableBytes32 second = new MutableBytes32();

        Copier(Overlay original) {
            this.original = original;
        }

        @Override
        public boolean read(RecordKey key, RecordValue into) {
            @Nullable Table table = Tables.withId(key.table());
            if (table == null) {
                return false;
            }
            first.set(word(key, 0), word(key, 1), word(key, 2), word(key, 3));
            second.set(word(key, 4), word(key, 5), word(key, 6), word(key, 7));
            Row row = original.row(table, first, second);
            into.set(row.bytes(), 0, row.length());
            return row.exists();
        }

        private static long word(RecordKey key, int index) {
            int offset = 1 + index * Long.BYTES;
            return offset < key.length() ? BigEndian.getLong(key.bytes(), offset) : 0;
        }
    }
}
