package dev.tosval.core.internal.digest;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.overlay.SortedRecords;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.store.RecordKey;
import dev.tosval.core.store.RecordList;
import dev.tosval.core.store.RecordValue;
import dev.tosval.core.store.RecordVisitor;
import dev.tosval.core.store.StateStore;
import java.nio.charset.StandardCharsets;

/**
 * The hash of a whole state: SHA-256 of a tag and of every record outside the local tables, in ascending key order and
 * packed as in a {@link RecordList}.
 */
public final class StateRoot {
    private static final byte[] TAG = "tosval/state/1".getBytes(StandardCharsets.US_ASCII);

    private StateRoot() {}

    public static Bytes32 of(StateStore store) {
        return of(store, (_, _, _, _) -> {});
    }

    /** Also shows the visitor each record that is hashed, in order. */
    public static Bytes32 of(StateStore store, RecordVisitor visitor) {
        Sha256 hash = new Sha256().start(TAG);
        for (int table = 1; table < Table.FIRST_LOCAL_ID; table++) {
            try (SortedRecords records = new SortedRecords(store, table)) {
                while (records.next()) {
                    RecordKey key = records.key();
                    RecordValue value = records.value();
                    hash.u8(key.length()).bytes(key.bytes(), 0, key.length());
                    hash.i32(value.length()).bytes(value.bytes(), 0, value.length());
                    visitor.visit(key, value.bytes(), 0, value.length());
                }
            }
        }
        return hash.finish(new MutableBytes32()).copy();
    }
}
