package dev.tosval.history.internal.records.inspect;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.AccountRecord;
import dev.tosval.core.internal.ledger.AgentRecord;
import dev.tosval.core.internal.ledger.EnergyRecord;
import dev.tosval.core.internal.ledger.GlobalsRecord;
import dev.tosval.core.internal.ledger.MultisigRecord;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.wire.SessionKeyView;
import dev.tosval.core.store.RecordKey;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.RecordLayout;
import dev.tosval.history.internal.records.RuleSetRecords;
import dev.tosval.history.internal.records.StateFields;
import dev.tosval.history.internal.ruleset.OptInRuleSets;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Every table's {@link RecordLayout}. The opt-in rule sets have theirs in their folders. */
public final class RecordLayouts {
    /** Tables from this id up to the local ones belong to the opt-in rule sets. */
    public static final int FIRST_EXTENSION_TABLE = 0x20;

    private static final List<RecordLayout> CONSENSUS = List.of(
            RecordLayout.of(Tables.GLOBALS, "globals", row -> StateFields.of(GlobalsRecord.read(row))),
            RecordLayout.of(Tables.ACCOUNTS, "account", row -> StateFields.of(AccountRecord.read(Bytes32.ZERO, row))),
            RecordLayout.of(Tables.BALANCES, "asset", row -> field("balance", AccountRecord.balance(row))),
            RecordLayout.of(Tables.AGENTS, "agent", row -> StateFields.of(AgentRecord.read(Bytes32.ZERO, row))),
            RecordLayout.of(
                    Tables.SESSION_KEYS,
                    "session_key",
                    row -> StateFields.of(
                            new SessionKeyView().wrap(row.bytes(), 0).toSessionKey())),
            RecordLayout.derived(Tables.KEY_DIRECTORIES, "key_directory"),
            RecordLayout.of(Tables.MULTISIGS, "multisig", row -> StateFields.of(MultisigRecord.read(row))),
            RecordLayout.of(Tables.ENERGY, "energy", row -> StateFields.of(EnergyRecord.read(row))),
            new RecordLayout(
                    Tables.NAMES, "name", RecordLayouts::name, row -> field("owner", row.getBytes32(0)), false),
            RecordLayout.derived(Tables.NAME_OWNERS, "name_owner"),
            RecordLayout.of(Tables.CONTRACTS, "contract", row -> field("module", row.toArray())),
            RecordLayout.of(Tables.HOST_RECORDS, "host_record", row -> field("value", row.toArray())),
            RecordLayout.of(Tables.CIPHERTEXTS, "encrypted_balance", row -> field("uno", row.toArray())),
            // They change with every balance, so they are shown only where nothing else differs.
            RecordLayout.derived(Tables.HISTORY_START, "balance_history_start"),
            RecordLayout.derived(Tables.HISTORIES, "balance_history"),
            RecordLayout.derived(Tables.HISTORY_PAGES, "balance_history_page"));

    private RecordLayouts() {}

    /** Returns the layout of a key's table. One that is not listed reads as hex. */
    public static RecordLayout of(RecordKey key) {
        return of(new Table(key.table(), key.length() - 1));
    }

    /** Returns a table's layout, which is plain hex if it is not listed. */
    public static RecordLayout of(Table table) {
        return Stream.concat(CONSENSUS.stream(), OptInRuleSets.ALL.stream().flatMap(RuleSetRecords::layouts))
                .filter(layout -> layout.table().equals(table))
                .findFirst()
                .orElseGet(() -> RecordLayout.of(
                        table, "table_" + HexFormat.of().toHexDigits((byte) table.id()), RecordLayout::rawFields));
    }

    private static JsonObject field(String name, Object value) {
        return new JsonObject().put(name, value);
    }

    private static String name(byte[] key) {
        return new String(key, StandardCharsets.UTF_8).replace("\0", "");
    }
}
