package dev.tosval.core.internal.ledger;

import static dev.tosval.core.internal.primitive.Unsigned.above;
import static dev.tosval.core.internal.primitive.Unsigned.below;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.wire.SessionKeyView;

/**
 * A record of {@link Tables#KEY_DIRECTORIES}: an account's session keys without their scopes, in ascending unsigned id
 * order. Only admin payloads and the search for an unknown signer read it. An account with no keys has no record.
 *
 * <pre>
 * for each key: | u64 id | public key | u64 expiry |
 * </pre>
 */
public final class KeyDirectory {
    public static final int NOT_FOUND = -1;

    private static final int PUBLIC_KEY_OFFSET = 8;
    private static final int EXPIRY_OFFSET = 40;
    private static final int ENTRY_LENGTH = 48;

    private KeyDirectory() {}

    public static int size(Row row) {
        return row.length() / ENTRY_LENGTH;
    }

    public static long keyId(Row row, int index) {
        return row.getLong(index * ENTRY_LENGTH);
    }

    public static Bytes32 publicKey(Row row, int index, MutableBytes32 into) {
        return into.set(row.bytes(), index * ENTRY_LENGTH + PUBLIC_KEY_OFFSET);
    }

    public static int indexOf(Row row, Bytes32 publicKey) {
        for (int index = 0; index < size(row); index++) {
            if (publicKey.matches(row.bytes(), index * ENTRY_LENGTH + PUBLIC_KEY_OFFSET)) {
                return index;
            }
        }
        return NOT_FOUND;
    }

    /** Counts the keys that expire after {@code tip}. */
    public static int liveCount(Row row, long tip) {
        int live = 0;
        for (int index = 0; index < size(row); index++) {
            live += above(row.getLong(index * ENTRY_LENGTH + EXPIRY_OFFSET), tip) ? 1 : 0;
        }
        return live;
    }

    static void add(Row row, SessionKeyView key) {
        int offset = firstNotBelow(row, key.keyId()) * ENTRY_LENGTH;
        row.insert(offset, ENTRY_LENGTH);
        row.putLong(offset, key.keyId());
        row.putBytes32(offset + PUBLIC_KEY_OFFSET, key.publicKey());
        row.putLong(offset + EXPIRY_OFFSET, key.expiryTopoheight());
    }

    static void remove(Row row, long keyId) {
        row.remove(firstNotBelow(row, keyId) * ENTRY_LENGTH, ENTRY_LENGTH);
        if (row.length() == 0) {
            row.delete();
        }
    }

    private static int firstNotBelow(Row row, long keyId) {
        int index = size(row);
        while (index > 0 && !below(keyId(row, index - 1), keyId)) {
            index--;
        }
        return index;
    }
}
