package dev.tosval.history.internal.state;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.Tables;
import dev.tosval.core.internal.overlay.SortedRecords;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.json.JsonInput;
import java.nio.charset.StandardCharsets;

/** The {@code tns_names} of a state file. */
final class NameSection implements StateSection {
    private static final String MEMBER = "tns_names";

    @Override
    public String member() {
        return MEMBER;
    }

    @Override
    public void load(JsonInput in, Genesis genesis) {
        String name = "";
        Bytes32 owner = Bytes32.ZERO;
        for (in.enterObject(); in.nextMember(); ) {
            switch (in.name()) {
                case "name" -> name = in.text();
                case "owner" -> owner = in.bytes32();
                default -> in.skip();
            }
        }
        genesis.name(name, owner);
    }

    @Override
    public void dump(StateStore store, StateWriter out) {
        try (SortedRecords names = new SortedRecords(store, Tables.NAMES.id())) {
            while (names.next()) {
                String padded = new String(names.key().bytes(), 1, Tables.NAMES.keyLength(), StandardCharsets.UTF_8);
                write(out, padded.replace("\0", ""), names.row().getBytes32(0));
            }
        }
    }

    static void write(StateWriter out, String name, Bytes32 owner) {
        out.record(MEMBER).name("name").text(name).member("owner", owner).endObject();
    }
}
