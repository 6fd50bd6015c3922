package dev.tosval.history.internal.state;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.SortedRecords;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.store.StateStore;
import java.util.List;
import java.util.function.BiConsumer;

/** The lists of a state file, in the dump's order. An extension adds its own here, and nowhere else. */
final class StateSections {
    static final List<StateSection> ALL = List.of(
            new AccountSection(),
            new AgentSection(),
            new MultisigSection(),
            new EnergySection(),
            new NameSection(),
            new BytesSection("contracts", "hash", "module", Tables.CONTRACTS, Genesis::contract),
            new BytesSection("host_records", "key", "value", Tables.HOST_RECORDS, Genesis::hostRecord),
            ExtensionSection.ESCROWS,
            ExtensionSection.IDENTITIES,
            ExtensionSection.FEEDBACK,
            ExtensionSection.VALIDATIONS);

    private StateSections() {}

    /** Visits a table in key order, with the first 32 bytes of each key. The row is valid during the call. */
    static void forEach(StateStore store, Table table, BiConsumer<Bytes32, Row> visitor) {
        try (SortedRecords records = new SortedRecords(store, table.id())) {
            while (records.next()) {
                visitor.accept(Bytes32.read(records.key().bytes(), 1), records.row());
            }
        }
    }
}
