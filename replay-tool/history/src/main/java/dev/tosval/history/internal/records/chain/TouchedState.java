package dev.tosval.history.internal.records.chain;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.ledger.AgentRecord;
import dev.tosval.core.internal.ledger.KeyDirectory;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.Changes;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.wire.SessionKeyView;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.records.inspect.RecordLayouts;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts out of a state the records that were read, with what a state file needs beside them. */
public final class TouchedState {
    private final StateStore store;
    private final List<RecordKey> keys;
    private final Ledger whole;

    public TouchedState(StateStore store, List<RecordKey> keys) {
        this.store = store;
        this.keys = keys;
        whole = new Ledger(store);
    }

    /**
     * Returns the records, fit for dumping. A rule may read only an index, which loading rebuilds from the records that are
     * there. So a {@code generous} cut has all session keys of the accounts touched, and all records of the rule sets.
     */
    public StateStore extract(boolean generous) {
        Ledger part = new Ledger((_, _) -> false);
        for (RecordKey key : keys) {
            byte[] padded = Arrays.copyOfRange(Arrays.copyOf(key.bytes(), key.length()), 1, RecordKey.MAX_LENGTH);
            Table table = new Table(key.table(), key.length() - 1);
            Bytes32 first = Bytes32.read(padded, 0);
            Bytes32 second = Bytes32.read(padded, Bytes32.LENGTH);
            Row row = whole.overlay().row(table, first, second);
            if (!row.exists()) {
                continue;
            }
            if (table.equals(Tables.SESSION_KEYS)) {
                addSessionKey(part, first, second.word(0));
            } else if (table.equals(Tables.KEY_DIRECTORIES)) {
                IntStream.range(0, generous ? KeyDirectory.size(row) : 0)
                        .forEach(index -> addSessionKey(part, first, KeyDirectory.keyId(row, index)));
            } else if (table.equals(Tables.NAME_OWNERS)) {
                addNameOf(part, first);
            } else {
                part.overlay().row(table, first, second).set(row.toArray());
                addEnergyPool(part, table, row);
            }
        }
        Changes changes = part.overlay().changes();
        changes.collectAll();
        MemoryStore extracted = new MemoryStore(0);
        extracted.load(changes.after());
        for (int table = RecordLayouts.FIRST_EXTENSION_TABLE; generous && table < Table.FIRST_LOCAL_ID; table++) {
            RecordList records = new RecordList();
            store.scan(table, records::add);
            extracted.load(records);
        }
        return extracted;
    }

    private void addSessionKey(Ledger part, Bytes32 address, long keyId) {
        if (!part.sessionKey(address, keyId).exists()) {
            part.addSessionKey(
                    address,
                    new SessionKeyView().wrap(whole.sessionKey(address, keyId).toArray(), 0));
        }
    }

    private void addNameOf(Ledger part, Bytes32 owner) {
        store.scan(Tables.NAMES.id(), (name, bytes, offset, _) -> {
            if (owner.matches(bytes, offset)) {
                Bytes32 second = Bytes32.read(name.bytes(), 1 + Bytes32.LENGTH);
                part.overlay()
                        .row(Tables.NAMES, Bytes32.read(name.bytes(), 1), second)
                        .set(owner.toArray());
            }
        });
    }

    private void addEnergyPool(Ledger part, Table table, Row row) {
        Bytes32 pool = table.equals(Tables.AGENTS) ? AgentRecord.energyPool(row, new MutableBytes32()) : null;
        if (pool != null) {
            part.account(pool).set(whole.account(pool).toArray());
        }
    }
}
