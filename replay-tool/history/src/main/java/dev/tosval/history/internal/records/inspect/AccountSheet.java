package dev.tosval.history.internal.records.inspect;

import static dev.tosval.core.internal.primitive.Unsigned.above;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.GlobalsRecord;
import dev.tosval.core.internal.ledger.KeyDirectory;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.internal.wire.SessionKeyView;
import dev.tosval.core.state.Globals;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.RecordLayout;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** All that a state holds of one address. */
public final class AccountSheet {
    private final StateStore store;
    private final Ledger ledger;
    private final Bytes32 address;

    public AccountSheet(StateStore store, Bytes32 address) {
        this.store = store;
        this.address = address;
        ledger = new Ledger(store);
    }

    public boolean exists() {
        return ledger.account(address).exists();
    }

    public JsonObject fields() {
        Globals globals = GlobalsRecord.read(ledger.globals());
        JsonObject json = new JsonObject()
                .put("address", address)
                .put("bech32", Address.of(address, globals.chainId()))
                .put("topoheight", globals.topoheight())
                .put("exists", exists());
        if (exists()) {
            addAccount(json);
        }
        addRecordsOfRuleSets(json);
        return json;
    }

    private void addAccount(JsonObject json) {
        fields(ledger.account(address)).members().forEach(json::put);
        Map<Bytes32, JsonObject> assets = new TreeMap<>();
        store.scan(Tables.BALANCES.id(), (key, bytes, offset, _) -> {
            if (address.matches(key.bytes(), 1)) {
                Bytes32 asset = Bytes32.read(key.bytes(), 1 + Bytes32.LENGTH);
                assets.put(
                        asset, new JsonObject().put("asset", asset).put("balance", BigEndian.getLong(bytes, offset)));
            }
        });
        Set<String> names = new TreeSet<>();
        store.scan(Tables.NAMES.id(), (key, bytes, offset, _) -> {
            if (address.matches(bytes, offset)) {
                names.add(RecordLayouts.of(key).keyOf(key));
            }
        });
        json.put("assets", List.copyOf(assets.values()))
                .put("names", List.copyOf(names))
                .put("agent", ledger.agent(address).exists() ? agent() : null)
                .put("multisig", ledger.multisig(address).exists() ? fields(ledger.multisig(address)) : null);
        if (ledger.ciphertext(address).exists()) {
            fields(ledger.ciphertext(address)).members().forEach(json::put);
        }
        fields(ledger.energy(address)).members().forEach(json::put);
    }

    private JsonObject agent() {
        Row directory = ledger.keyDirectory(address);
        long tip = GlobalsRecord.topoheight(ledger.globals());
        List<JsonObject> keys = IntStream.range(0, KeyDirectory.size(directory))
                .mapToObj(index -> ledger.sessionKey(address, KeyDirectory.keyId(directory, index)))
                .map(key -> fields(key)
                        .put(
                                "live",
                                above(new SessionKeyView().wrap(key.bytes(), 0).expiryTopoheight(), tip)))
                .toList();
        return fields(ledger.agent(address)).put("session_keys", keys);
    }

    /** Adds the opt-in rule sets' records in which the address occurs, whatever their layout. */
    private void addRecordsOfRuleSets(JsonObject json) {
        Map<String, JsonObject> found = new TreeMap<>();
        for (int table = RecordLayouts.FIRST_EXTENSION_TABLE; table < Table.FIRST_LOCAL_ID; table++) {
            store.scan(table, (key, bytes, offset, length) -> {
                RecordLayout layout = RecordLayouts.of(key);
                if (!layout.derived() && (occursIn(key.bytes(), 0, key.length()) || occursIn(bytes, offset, length))) {
                    JsonObject fields = layout.fieldsOf(Arrays.copyOfRange(bytes, offset, offset + length));
                    found.put(
                            key.toString(),
                            new JsonObject()
                                    .put("record", layout.name())
                                    .put("key", layout.keyOf(key))
                                    .put("fields", fields));
                }
            });
        }
        json.putIfPresent("extension_records", found.isEmpty() ? null : List.copyOf(found.values()));
    }

    private boolean occursIn(byte[] bytes, int offset, int length) {
        return IntStream.rangeClosed(offset, offset + length - Bytes32.LENGTH)
                .anyMatch(at -> address.matches(bytes, at));
    }

    private static JsonObject fields(Row row) {
        return RecordLayouts.of(row.table()).fields().apply(row);
    }
}
