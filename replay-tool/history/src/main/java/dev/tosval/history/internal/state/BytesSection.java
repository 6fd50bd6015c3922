package dev.tosval.history.internal.state;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.json.JsonInput;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.history.internal.records.StoredState;
import java.util.List;
import java.util.function.BiConsumer;

/** A list of byte strings by a 32-byte key: the {@code contracts} or the {@code host_records}. */
record BytesSection(String member, String keyName, String valueName, Walk walk, Loader loader) implements StateSection {
    /** The method of {@link StoredState} that visits the records. */
    interface Walk {
        void forEach(StoredState state, BiConsumer<Bytes32, byte[]> visitor);
    }

    /** The method of {@link Genesis} that takes one record. */
    interface Loader {
        void load(Genesis genesis, Bytes32 key, byte[] value);
    }

    @Override
    public void load(JsonInput in, Genesis genesis) {
        Bytes32 key = Bytes32.ZERO;
        byte[] value = {};
        for (in.enterObject(); in.nextMember(); ) {
            if (in.name().equals(keyName)) {
                key = in.bytes32();
            } else if (in.name().equals(valueName)) {
                value = in.bytes();
            } else {
                in.skipUnknown(List.of(keyName, valueName));
            }
        }
        loader.load(genesis, key, value);
    }

    @Override
    public void dump(StoredState state, StateWriter out) {
        walk.forEach(
                state,
                (key, value) ->
                        out.record(member, new JsonObject().put(keyName, key).put(valueName, value)));
    }
}
