package dev.tosval.ledger.chain;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.ledger.database.Column;
import dev.tosval.ledger.database.Database;
import org.jspecify.annotations.Nullable;

/** Turns the node's ids into keys, and remembers a fixed number. Threads share it: an entry is immutable, so races are harmless. */
final class Ids {
    private record Entry(long id, Bytes32 key) {}

    private final Database database;
    private final Column column;
    private final @Nullable Entry[] cache;

    Ids(Database database, Column column, int cacheBits) {
        this.database = database;
        this.column = column;
        cache = new Entry[1 << cacheBits];
    }

    Bytes32 keyOf(long id) {
        int slot = (int) id & (cache.length - 1);
        Entry entry = cache[slot];
        if (entry == null || entry.id() != id) {
            entry = new Entry(id, database.get(column, Layouts.key(id)).bytes32());
            cache[slot] = entry;
        }
        return entry.key();
    }
}
