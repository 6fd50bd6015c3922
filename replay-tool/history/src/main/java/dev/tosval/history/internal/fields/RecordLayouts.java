package dev.tosval.history.internal.fields;

import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.store.RecordKey;
import dev.tosval.history.internal.json.JsonObject;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Every table's {@link RecordLayout}. The opt-in rule sets have theirs in {@link ExtensionLayouts}. */
public final class RecordLayouts {
    /** Tables from this id up to the local ones belong to the opt-in rule sets. */
    public static final int FIRST_EXTENSION_TABLE = 0x20;

    private static final List<RecordLayout> CONSENSUS = List.of(
            RecordLayout.of(Tables.GLOBALS, "globals", ConsensusFields::globals),
            RecordLayout.of(Tables.ACCOUNTS, "account", ConsensusFields::account),
            RecordLayout.of(Tables.BALANCES, "asset", ConsensusFields::balance),
            RecordLayout.of(Tables.AGENTS, "agent", ConsensusFields::agent),
            RecordLayout.of(Tables.SESSION_KEYS, "session_key", ConsensusFields::sessionKey),
            RecordLayout.derived(Tables.KEY_DIRECTORIES, "key_directory"),
            RecordLayout.of(Tables.MULTISIGS, "multisig", ConsensusFields::multisig),
            RecordLayout.of(Tables.ENERGY, "energy", ConsensusFields::energy),
            new RecordLayout(Tables.NAMES, "name", ConsensusFields::name, ConsensusFields::nameOwner, false),
            RecordLayout.derived(Tables.NAME_OWNERS, "name_owner"),
            RecordLayout.of(Tables.CONTRACTS, "contract", row -> new JsonObject().put("module", row.toArray())),
            RecordLayout.of(Tables.HOST_RECORDS, "host_record", row -> new JsonObject().put("value", row.toArray())));

    private RecordLayouts() {}

    /** Returns the layout of a key's table. One that is not listed reads as hex. */
    public static RecordLayout of(RecordKey key) {
        return of(new Table(key.table(), key.length() - 1));
    }

    /** Returns a table's layout, which is plain hex if it is not listed. */
    public static RecordLayout of(Table table) {
        return Stream.concat(CONSENSUS.stream(), ExtensionLayouts.ALL.stream())
                .filter(layout -> layout.table().equals(table))
                .findFirst()
                .orElseGet(() -> RecordLayout.of(
                        table, "table_" + HexFormat.of().toHexDigits((byte) table.id()), RecordLayout::rawFields));
    }
}
