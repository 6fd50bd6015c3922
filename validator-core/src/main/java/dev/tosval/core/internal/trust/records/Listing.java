package dev.tosval.core.internal.trust.records;

import static dev.tosval.core.internal.primitive.Unsigned.above;

import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.operation.Fields;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.overlay.Table;
import dev.tosval.core.internal.wire.WireWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Records in the order of their making, so that point lookups can list them. A key is the listing's owner and a u64
 * position. Position 0 holds the last position in use, and every other the key of a record.
 */
final class Listing {
    private final Ledger ledger;
    private final Table table;
    private final byte[] owner;

    Listing(Ledger ledger, Table table, WireWriter owner) {
        this.ledger = ledger;
        this.table = table;
        this.owner = owner.toArray();
    }

    long last() {
        return TrustTables.number(row(0));
    }

    void put(long position, WireWriter recordKey) {
        Fields.require(!row(position).exists(), "position " + position + " is given twice");
        row(position).set(recordKey.toArray());
        TrustTables.raise(row(0), position);
    }

    /** Reads the records of a table that stand at {@code count} positions from {@code first} on. */
    <T> List<T> read(long first, int count, Table records, Function<Row, T> read) {
        Fields.require(first != 0, "positions start at 1");
        List<T> found = new ArrayList<>();
        long last = last();
        for (long position = first; position - first < count && !above(position, last); position++) {
            Row entry = row(position);
            if (entry.exists()) {
                found.add(read.apply(TrustTables.row(ledger, records, new WireWriter().bytes(entry.toArray()))));
            }
        }
        return found;
    }

    private Row row(long position) {
        return TrustTables.row(ledger, table, new WireWriter().bytes(owner).u64(position));
    }
}
