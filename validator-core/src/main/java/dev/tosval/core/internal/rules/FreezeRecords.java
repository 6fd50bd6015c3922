package dev.tosval.core.internal.rules;

import static dev.tosval.core.internal.primitive.Unsigned.above;
import static dev.tosval.core.internal.primitive.Unsigned.sumOverflows;

import dev.tosval.core.internal.primitive.Unsigned;
import dev.tosval.core.state.EnergyRecords.Freeze;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An account's freeze records, while a transaction draws from them and adds to them. Under the node rules they may hold more
 * than is frozen, so totals stop at 2^64 - 1.
 */
public final class FreezeRecords {
    private final List<Freeze> records;
    private final long topoheight;
    private boolean overflowed;

    /** TOS taken out of records, with its share of the energy they gained. */
    public record Drawn(long amount, long energy, @Nullable Part part) {}

    /** What a draw takes from the one record that it does not empty, and that record's index before and after it. */
    public record Part(int indexBefore, int index, long amount, long energy) {}

    FreezeRecords(List<Freeze> records, long topoheight) {
        this.records = new ArrayList<>(records);
        this.topoheight = topoheight;
    }

    public int size() {
        return records.size();
    }

    List<Freeze> list() {
        return records;
    }

    /** Returns whether some sum passed 2^64 - 1, which takes a starting state made to do so. */
    boolean overflowed() {
        return overflowed;
    }

    boolean isUnlocked(Freeze record) {
        return !above(record.unlockHeight(), topoheight);
    }

    long total() {
        return records.stream().mapToLong(Freeze::amount).reduce(0, Unsigned::saturatedSum);
    }

    long unlockedTotal() {
        return records.stream()
                .filter(this::isUnlocked)
                .mapToLong(Freeze::amount)
                .reduce(0, Unsigned::saturatedSum);
    }

    /** Draws up to {@code wanted} from the unlocked records, in order. */
    Drawn drawUnlocked(long wanted) {
        Drawn drawn = removeEmptied(Unsigned.min(wanted, unlockedTotal()));
        if (drawn.part() != null) {
            lower(drawn.part().index(), drawn.part());
        }
        return drawn;
    }

    /** Works out a draw that the unlocked records can meet, and removes those that it empties. It lowers none. */
    public Drawn removeEmptied(long amount) {
        long needed = amount;
        long energy = 0;
        int index = 0;
        for (int indexBefore = 0; needed != 0; indexBefore++) {
            Freeze record = records.get(index);
            if (!isUnlocked(record)) {
                index++;
            } else if (above(record.amount(), needed)) {
                Part part = new Part(indexBefore, index, needed, share(record, needed));
                return new Drawn(amount, add(energy, part.energy()), part);
            } else {
                needed -= record.amount();
                energy = add(energy, record.energyGained());
                records.remove(index);
            }
        }
        return new Drawn(amount, energy, null);
    }

    /** Takes an amount out of one record, and removes the record if that empties it. */
    void draw(int index, long amount) {
        Freeze record = records.get(index);
        if (amount == record.amount()) {
            records.remove(index);
        } else {
            lower(index, new Part(index, index, amount, share(record, amount)));
        }
    }

    /** Lowers a record's amount and energy by a part's, each stopping at 0. */
    public void lower(int index, Part part) {
        Freeze record = records.get(index);
        long amount = record.amount() - Unsigned.min(record.amount(), part.amount());
        long energy = record.energyGained() - Unsigned.min(record.energyGained(), part.energy());
        records.set(index, with(record, amount, energy, record.unlockHeight()));
    }

    private static long share(Freeze record, long amount) {
        return big(record.energyGained())
                .multiply(big(amount))
                .divide(big(record.amount()))
                .longValue();
    }

    /** Adds to the first record of the same duration, or else appends. */
    void merge(Freeze fresh) {
        for (int index = 0; index < records.size(); index++) {
            Freeze record = records.get(index);
            if (record.durationDays() == fresh.durationDays()) {
                long energy = add(record.energyGained(), fresh.energyGained());
                long unlockHeight = Unsigned.max(record.unlockHeight(), fresh.unlockHeight());
                records.set(index, with(record, add(record.amount(), fresh.amount()), energy, unlockHeight));
                return;
            }
        }
        records.add(fresh);
    }

    private long add(long a, long b) {
        overflowed |= sumOverflows(a, b);
        return a + b;
    }

    private static Freeze with(Freeze record, long amount, long energyGained, long unlockHeight) {
        return new Freeze(amount, energyGained, record.durationDays(), record.freezeHeight(), unlockHeight);
    }

    private static BigInteger big(long unsigned) {
        return new BigInteger(Long.toUnsignedString(unsigned));
    }
}
