package dev.tosval.ledger.chain;

import dev.tosval.core.address.Address;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.records.follow.Field;
import dev.tosval.history.internal.records.follow.Slot;
import dev.tosval.ledger.database.Column;
import dev.tosval.ledger.database.Database;
import dev.tosval.ledger.database.Row;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the versions: the values that the node wrote at the end of each topoheight. Threads share it. */
public final class Versions {
    private static final int ACCOUNT_CACHE_BITS = 17;
    private static final int ASSET_CACHE_BITS = 8;
    private static final Pattern ENERGY_KEY = Pattern.compile("(0|[1-9]\\d{0,17})_(\\w+)");

    /** Takes versions. Those of one slot come by rising topoheight. */
    @FunctionalInterface
    public interface Visitor {
        void version(long topoheight, Slot slot, @Nullable Object value);

        /** Hears, just before a balance's version, that its block spent from it and left {@code rest}. */
        default void spent(long topoheight, Slot slot, long rest) {}
    }

    private record Key(long topoheight, Slot slot) {}

    private final Database database;
    private final long start;
    private final Ids accounts;
    private final Ids assets;

    public Versions(NodeLedger ledger) {
        database = ledger.database();
        start = ledger.start();
        accounts = new Ids(database, Column.ACCOUNT_BY_ID, ACCOUNT_CACHE_BITS);
        assets = new Ids(database, Column.ASSET_BY_ID, ASSET_CACHE_BITS);
    }

    /** Visits the versions of a few topoheights, both ends included. */
    public void between(long first, long last, Visitor visitor) {
        withBinaryKeys(first, last, visitor);
        for (long topoheight = first; topoheight <= last; topoheight++) {
            byte[] prefix = (topoheight + "_").getBytes(StandardCharsets.US_ASCII);
            database.scan(
                    Column.VERSIONED_ENERGY_RESOURCES,
                    prefix,
                    key -> Arrays.mismatch(key, prefix) == prefix.length,
                    row -> energy(row, row.key(Versions::energyKey), visitor));
        }
    }

    /** Visits the versions that the starting state is made of. */
    void upToStart(Visitor visitor) {
        if (start == 0) {
            between(0, 0, visitor);
            return;
        }
        withBinaryKeys(0, start, visitor);
        // Numbers in text are in order only among those of one length.
        for (int digits = 1; digits <= digitsOf(start); digits++) {
            int length = digits;
            database.scan(Column.VERSIONED_ENERGY_RESOURCES, row -> {
                Key key = row.key(Versions::energyKey);
                if (key.topoheight() <= start && digitsOf(key.topoheight()) == length) {
                    energy(row, key, visitor);
                }
            });
        }
    }

    private void withBinaryKeys(long first, long last, Visitor visitor) {
        scan(Column.VERSIONED_BALANCES, Field.BALANCE, first, last, (key, row) -> {
            Layouts.Balance balance = row.value(Layouts::balance);
            if (balance.rest().isPresent()) {
                visitor.spent(key.topoheight(), key.slot(), balance.rest().getAsLong());
            }
            visitor.version(key.topoheight(), key.slot(), balance.units());
        });
        scan(Column.VERSIONED_NONCES, Field.NONCE, first, last, (key, row) -> {
            visitor.version(key.topoheight(), key.slot(), prunable(key, row, Layouts::nonce));
        });
        scan(Column.VERSIONED_MULTISIG, Field.MULTISIG, first, last, (key, row) -> {
            visitor.version(
                    key.topoheight(),
                    key.slot(),
                    prunable(key, row, Layouts::multisig).orElse(null));
        });
        scan(Column.VERSIONED_UNO_BALANCES, Field.UNO, first, last, (key, row) -> {
            visitor.version(key.topoheight(), key.slot(), row.value(Layouts::ciphertext));
        });
    }

    private <T> T prunable(Key key, Row row, Function<ByteBuffer, T> layout) {
        return row.value(start > 0 && key.topoheight() <= start ? in -> Layouts.padded(in, layout) : layout);
    }

    private void scan(Column column, Field field, long first, long last, BiConsumer<Key, Row> visitor) {
        byte[] end = Layouts.key(last + 1);
        Function<ByteBuffer, Key> layout = in -> binaryKey(in, field);
        database.scan(
                column,
                Layouts.key(first),
                key -> Arrays.compareUnsigned(key, end) < 0,
                row -> visitor.accept(row.key(layout), row));
    }

    private Key binaryKey(ByteBuffer in, Field field) {
        long topoheight = in.getLong();
        Bytes32 address = accounts.keyOf(in.getLong());
        Bytes32 asset = field == Field.BALANCE || field == Field.UNO ? assets.keyOf(in.getLong()) : Bytes32.ZERO;
        // An account has one ciphertext, whose asset is always UNO.
        return new Key(topoheight, new Slot(address, field, field == Field.BALANCE ? asset : Bytes32.ZERO));
    }

    private static Key energyKey(ByteBuffer in) {
        Matcher parts = ENERGY_KEY.matcher(StandardCharsets.ISO_8859_1.decode(in));
        if (!parts.matches()) {
            throw new IllegalArgumentException("it is not a topoheight, an underscore and an address");
        }
        return new Key(
                Long.parseLong(parts.group(1)),
                new Slot(Address.parse(parts.group(2)).key(), Field.ENERGY));
    }

    private static void energy(Row row, Key key, Visitor visitor) {
        Layouts.Energy energy = row.value(Layouts::energy);
        Bytes32 address = key.slot().address();
        visitor.version(key.topoheight(), key.slot(), energy.energy());
        visitor.version(key.topoheight(), new Slot(address, Field.FROZEN), energy.frozen());
        visitor.version(key.topoheight(), new Slot(address, Field.ENERGY_RECORDS), energy.records());
    }

    private static int digitsOf(long number) {
        return Long.toString(number).length();
    }
}
