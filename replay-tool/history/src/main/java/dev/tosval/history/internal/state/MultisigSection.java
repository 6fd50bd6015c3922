package dev.tosval.history.internal.state;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.Multisig;
import dev.tosval.history.internal.json.JsonInput;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.StateFields;
import dev.tosval.history.internal.records.StoredState;
import java.util.List;

/** The {@code multisig_configs} of a state file. */
final class MultisigSection implements StateSection {
    private static final String MEMBER = "multisig_configs";
    private static final int MAX_THRESHOLD = 255;
    private static final List<String> MEMBERS = List.of("address", "threshold", "participants");

    @Override
    public String member() {
        return MEMBER;
    }

    @Override
    public void load(JsonInput in, Genesis genesis) {
        Bytes32 address = Bytes32.ZERO;
        int threshold = 0;
        List<Bytes32> participants = List.of();
        for (in.enterObject(); in.nextMember(); ) {
            switch (in.name()) {
                case "address" -> address = in.bytes32();
                case "threshold" -> threshold = in.upTo(MAX_THRESHOLD);
                case "participants" -> participants = in.list(JsonInput::bytes32);
                default -> in.skipUnknown(MEMBERS);
            }
        }
        genesis.multisig(address, new Multisig(threshold, participants));
    }

    @Override
    public void dump(StoredState state, StateWriter out) {
        state.forEachMultisig(out::multisig);
    }

    static void write(StateWriter out, Bytes32 address, Multisig multisig) {
        out.record(MEMBER, new JsonObject().put("address", address), StateFields.of(multisig));
    }
}
