package dev.tosval.tool.replay;

import dev.tosval.core.internal.ledger.AgentRecord;
import java.util.Arrays;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.overlay.Changes;
import java.util.stream.IntStream;
import dev.tosval.core.internal.ledger.KeyDirectory;
import dev.tosval.core.internal.ledger.Ledger;
import java.util.List;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.wire.SessionKeyView;
import dev.tosval.core.store.StateStore;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.ledger.Tables;

/** Cuts out of a state the records that were read, with what a state file needs beside them. */
final class TouchedState {
    private final StateStore store;
    private final List<RecordKey> keys;
    private final Ledger whole;

    TouchedState(StateStore store, List<RecordKey> keys) {
        this.store = store;
        this.keys = keys;
        whole = new Ledger(store);
    }

    /**
     * Returns the records, fit for dumping. A search for a signer lists all of an account's session keys, but seldom depends
     * on those it passes over, so they are left out unless {@code allSessionKeys}.
     */
    StateStore extract(boolean allSessionKeys) {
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
                IntStream.range(0, allSessionKeys ? KeyDirectory.size(row) : 0)
                        .forEach(index -> addSessionKey(part, first, KeyDirectory.keyId(row, index)));
            } else if (table.equals(Tables.NAME_OWNERS)) {
                addNameOf(part, first);
            } else {
                part.overlay().row(table, first, second).set(row.toArray());
                addEnergyPool(part, table, row);
            }
        }
        Changes changes = part.overlay().changes();
        changes.collectShared();
        changes.appendLocal();
        MemoryStore extracted = new MemoryStore(0);
        extracted.load(changes.after());
        return extracted;
    }

    private void addSessionKey(Ledger part, Bytes32 address, long keyId) {
        if (!part.sessionKey(address, keyId).exists()) {
            part.addSessionKey(address, new SessionKeyView().wrap(whole.sessionKey(address, keyId).toArray(), 0));
        }
    }

    private void addNameOf(Ledger part, Bytes32 owner) {
        store.scan(Tables.NAMES.id(), (name, bytes, offset, _) -> {
            if (owner.matches(bytes, offset)) {
                Bytes32 second = Bytes32.read(name.bytes(), 1 + Bytes32.LENGTH);
                part.overlay().row(Tables.NAMES, Bytes32.read(name.bytes(), 1), second).set(owner.toArray());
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
