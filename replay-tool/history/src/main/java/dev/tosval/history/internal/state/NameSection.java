package dev.tosval.history.internal.state;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.json.JsonInput;
import dev.tosval.history.internal.records.StoredState;
import java.util.List;

/** The {@code tns_names} of a state file. */
final class NameSection implements StateSection {
    private static final String MEMBER = "tns_names";
    private static final List<String> MEMBERS = List.of("name", "owner");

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
                default -> in.skipUnknown(MEMBERS);
            }
        }
        genesis.name(name, owner);
    }

    @Override
    public void dump(StoredState state, StateWriter out) {
        state.forEachName(out::name);
    }

    static void write(StateWriter out, String name, Bytes32 owner) {
        out.record(MEMBER).name("name").text(name).member("owner", owner).endObject();
    }
}
