package dev.tosval.ledger.chain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.ledger.database.Column;
import dev.tosval.ledger.database.Database;
import dev.tosval.ledger.database.Row;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SweepTest {
    @Test
    void shouldGiveWhatALookUpGivesOrNothing() throws IOException {
        try (Database database = Database.open(Path.of("../../examples/ledger/dev"))) {
            List<Bytes32> keys = new ArrayList<>();
            database.scan(Column.TRANSACTIONS, row -> keys.add(row.key(Row::bytes32)));

            assertThat(found(database, keys, keys.size())).isEqualTo(keys.size());
            assertThat(found(database, keys, 4)).as("with too little room").isBetween(1, keys.size() - 1);
        }
    }

    private static int found(Database database, List<Bytes32> keys, int room) {
        try (Sweep sweep = new Sweep(room)) {
            keys.forEach(sweep::want);
            sweep.read(database, Column.TRANSACTIONS);
            int found = 0;
            for (Bytes32 key : keys) {
                byte[] twin = key.toArray();
                twin[Bytes32.LENGTH - 1] ^= 1;
                assertThat(sweep.find(Bytes32.of(twin)))
                        .as("a key with the same first bytes")
                        .isNull();
                if (sweep.find(key) != null) {
                    assertThat(sweep.find(key))
                            .isEqualTo(database.get(Column.TRANSACTIONS, key.toArray())
                                    .bytes());
                    found++;
                }
            }
            return found;
        }
    }
}
