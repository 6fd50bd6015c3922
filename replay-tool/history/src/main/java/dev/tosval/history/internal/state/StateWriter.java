package dev.tosval.history.internal.state;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.Account;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.EncryptedBalance;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.core.state.Globals;
import dev.tosval.core.state.Multisig;
import dev.tosval.core.state.SessionKey;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.json.JsonOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Streams a state file from values, one record a line. The records of one kind must follow each other; their order is
 * the caller's. A failed write is an {@link UncheckedIOException}.
 */
public final class StateWriter {
    private final JsonOutput json;
    private final Set<String> begun = new HashSet<>();
    private String openList = "";

    /** Starts a file on a stream, which stays open. Readers ignore {@code totalEnergy}. */
    public StateWriter(OutputStream out, Globals globals, long totalEnergy) {
        json = new JsonOutput(out);
        json.beginObject()
                .member("network_chain_id", globals.chainId())
                .name("global_state")
                .beginObject()
                .member("total_supply", globals.totalSupply())
                .member("total_burned", globals.totalBurned())
                .member("total_energy", totalEnergy)
                .member("block_height", globals.topoheight())
                .member("timestamp", globals.timestamp())
                .endObject();
    }

    /** Writes an account that holds only TOS. */
    public void account(Account account) {
        account(account, Map.of());
    }

    /** Writes an account with its balances by asset. */
    public void account(Account account, Map<Bytes32, Long> assets) {
        AccountSection.write(this, account, assets.size() > 1 ? new TreeMap<>(assets) : assets, EncryptedBalance.ZERO);
    }

    /** Writes an agent record with its session keys. */
    public void agent(AgentAccount agent, List<SessionKey> sessionKeys) {
        AgentSection.write(this, agent, sessionKeys);
    }

    /** Writes a multisig configuration. */
    public void multisig(Bytes32 address, Multisig multisig) {
        MultisigSection.write(this, address, multisig);
    }

    /** Writes an account's energy records, if there are any. */
    public void energy(Account account, EnergyRecords records) {
        EnergySection.write(this, account, records);
    }

    /** Writes a registered name. */
    public void name(String name, Bytes32 owner) {
        NameSection.write(this, name, owner);
    }

    /** Opens the next record of a top-level list, for the caller to fill and to end with {@code endObject}. */
    JsonOutput record(String member) {
        if (!member.equals(openList)) {
            if (!begun.add(member)) {
                throw new IllegalStateException("the " + member + " must follow each other");
            }
            closeList();
            json.breakLine().name(member).beginArray();
            openList = member;
        }
        return json.breakLine().beginObject();
    }

    /** Writes a record of all these fields. */
    void record(String member, JsonObject... parts) {
        record(member);
        for (JsonObject part : parts) {
            writeMembers(part);
        }
        json.endObject();
    }

    /** Completes and flushes the file. */
    public void finish() throws IOException {
        closeList();
        json.endObject().endLine().flush();
    }

    /** A canonical file leaves out empty lists and what is not set. */
    private void writeMembers(JsonObject object) {
        object.members().forEach((name, value) -> {
            if (value != null && !List.of().equals(value)) {
                json.name(name);
                write(value);
            }
        });
    }

    private void write(@Nullable Object value) {
        switch (value) {
            case JsonObject object -> {
                json.beginObject();
                writeMembers(object);
                json.endObject();
            }
            case List<?> items -> {
                json.beginArray();
                items.forEach(this::write);
                json.endArray();
            }
            case Bytes32 key -> json.hex(key);
            case byte[] bytes -> json.hex(bytes, 0, bytes.length);
            case Boolean flag -> json.bool(flag);
            case Number number -> json.unsigned(number.longValue());
            case String text -> json.text(text);
            case null, default -> throw new IllegalStateException("a state file has no form for " + value);
        }
    }

    private void closeList() {
        if (!openList.isEmpty()) {
            json.endArray();
        }
    }
}
