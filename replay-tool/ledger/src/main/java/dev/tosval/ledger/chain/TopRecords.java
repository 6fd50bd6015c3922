package dev.tosval.ledger.chain;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.SessionKey;
import dev.tosval.history.internal.records.follow.Intent;
import dev.tosval.history.internal.records.transaction.Transaction;
import dev.tosval.ledger.database.Column;
import dev.tosval.ledger.database.Database;
import dev.tosval.ledger.database.Row;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Agent records, session keys and names. The node keeps no versions of them, so they are known only at the top. */
public final class TopRecords {
    private static final Pattern STAND_IN = Pattern.compile("[0-9A-F]{64}");

    private final Database database;

    public TopRecords(NodeLedger ledger) {
        database = ledger.database();
    }

    /** Returns the key that the node files a name under, or that a {@link #standIn} stands for. */
    public static Bytes32 hashOfName(String name) {
        return STAND_IN.matcher(name).matches() && !name.equals(name.toLowerCase(Locale.ROOT))
                ? Bytes32.fromHex(name)
                : Transaction.hashOf(name.getBytes(StandardCharsets.UTF_8));
    }

    /** Spells a name whose text the ledger has lost. No real name has capitals. */
    static String standIn(Bytes32 hash) {
        return hash.toString().toUpperCase(Locale.ROOT);
    }

    public Optional<AgentAccount> agent(Bytes32 address) {
        return database.find(Column.AGENT_ACCOUNT_META, address.toArray()).map(TopRecords::agentIn);
    }

    public void forEachAgent(Consumer<AgentAccount> visitor) {
        database.scan(Column.AGENT_ACCOUNT_META, row -> visitor.accept(agentIn(row)));
    }

    public List<SessionKey> sessionKeys(Bytes32 address) {
        List<SessionKey> keys = new ArrayList<>();
        byte[] prefix = address.toArray();
        database.scan(
                Column.AGENT_SESSION_KEYS,
                prefix,
                key -> Arrays.mismatch(key, prefix) == prefix.length,
                row -> visitKey(row, (_, key) -> keys.add(key)));
        return keys;
    }

    public void forEachSessionKey(BiConsumer<Bytes32, SessionKey> visitor) {
        database.scan(Column.AGENT_SESSION_KEYS, row -> visitKey(row, visitor));
    }

    public Optional<Bytes32> nameOwner(Bytes32 hash) {
        return database.find(Column.TNS_NAME_TO_OWNER, hash.toArray()).map(Row::bytes32);
    }

    /** Visits each name's hash with its owner. */
    public void forEachName(BiConsumer<Bytes32, Bytes32> visitor) {
        database.scan(Column.TNS_NAME_TO_OWNER, row -> visitor.accept(row.key(Row::bytes32), row.bytes32()));
    }

    /** Visits every stored transaction about these records, with its hash, whether or not it was executed. */
    public void forEachTransaction(BiConsumer<Bytes32, Intent> visitor) {
        database.scan(Column.TRANSACTIONS, row -> {
            if (Intent.isUnversioned(row.bytes())) {
                Intent.of(row.bytes()).ifPresent(tx -> visitor.accept(row.key(Row::bytes32), tx));
            }
        });
    }

    private static AgentAccount agentIn(Row row) {
        AgentAccount agent = row.value(Layouts::agent);
        if (!agent.address().equals(row.key(Row::bytes32))) {
            throw row.fault("the record is that of another owner, " + agent.address());
        }
        return agent;
    }

    private static void visitKey(Row row, BiConsumer<Bytes32, SessionKey> visitor) {
        SessionKey key = row.value(Layouts::sessionKey);
        visitor.accept(row.key(in -> ownerOf(key, in)), key);
    }

    private static Bytes32 ownerOf(SessionKey key, ByteBuffer rowKey) {
        Bytes32 owner = Row.bytes32(rowKey);
        if (rowKey.getLong() != key.keyId()) {
            throw new IllegalArgumentException("its value has another id, " + Long.toUnsignedString(key.keyId()));
        }
        return owner;
    }
}
