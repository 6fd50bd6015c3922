package dev.tosval.history.internal.state;

import dev.tosval.core.Genesis;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.store.StateStore;
import dev.tosval.history.internal.json.JsonInput;

/** A list of byte strings by a 32-byte key: the {@code contracts} or the {@code host_records}. */
record BytesSection(String member, String keyName, String valueName, Table table, Loader loader)
        implements StateSection {
    /** The method of {@link Genesis} that takes one record. */
    interface Loader {
        void load(Genesis genesis, Bytes32 key, byte[] value);
    }

    @Override
    public void load(JsonInput in, Genesis genesis) {
        Bytes32 key = Bytes32.ZERO;
        byte[] value = {};
        for (in.enterObject(); in.nextMember(); in.skip()) {
            if (in.name().equals(keyName)) {
                key = in.bytes32();
            } else if (in.name().equals(valueName)) {
                value = in.bytes();
            }
        }
        loader.load(genesis, key, value);
    }

    @Override
    public void dump(StateStore store, StateWriter out) {
        StateSections.forEach(store, table, (key, row) -> {
            out.record(member)
                    .member(keyName, key)
                    .name(valueName)
                    .hex(row.bytes(), 0, row.length())
                    .endObject();
        });
    }
}
