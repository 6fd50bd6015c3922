package dev.tosval.core.internal.rules;

import static dev.tosval.core.internal.util.Unsigned.above;
import static dev.tosval.core.internal.util.Unsigned.sumOverflows;

import dev.tosval.core.internal.util.Unsigned;
import dev.tosval.core.state.EnergyRecords.Freeze;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** An account's freeze records, while a transaction draws from them and adds to them. Their amounts fit 64 bits in sum. */
final class FreezeRecords {
    private final List<Freeze> records;
    private final long topoheight;
    private boolean overflowed;

    /** TOS taken out of records, with its share of the energy they gained. */
    record Drawn(long amount, long energy) {}

    FreezeRecords(List<Freeze> records, long topoheight) {
        this.records = new ArrayList<>(records);
        this.topoheight = topoheight;
    }

    List<Freeze> list() {
        return records;
    }

    /** Returns whether some sum of energy passed 2^64 - 1, which takes a starting state made to do so. */
    boolean overflowed() {
        return overflowed;
    }

    boolean isUnlocked(Freeze record) {
        return !above(record.unlockHeight(), topoheight);
    }

    long total() {
        return records.stream().mapToLong(Freeze::amount).sum();
    }

    long unlockedTotal() {
        return records.stream()
                .filter(this::isUnlocked)
                .mapToLong(Freeze::amount)
                .sum();
    }

    /** Draws up to {@code wanted} from the unlocked records, in order. */
    Drawn drawUnlocked(long wanted) {
        long amount = 0;
        long energy = 0;
        int index = 0;
        while (index < records.size() && amount != wanted) {
            Freeze record = records.get(index);
            long part = isUnlocked(record) ? Unsigned.min(record.amount(), wanted - amount) : 0;
            amount += part;
            energy = add(energy, draw(index, part));
            index += part == record.amount() ? 0 : 1;
        }
        return new Drawn(amount, energy);
    }

    /** Takes a part of one record, removes it if that empties it, and returns the part's share of its energy. */
    long draw(int index, long part) {
        Freeze record = records.get(index);
        long share = big(record.energyGained())
                .multiply(big(part))
                .divide(big(record.amount()))
                .longValue();
        if (part == record.amount()) {
            records.remove(index);
        } else {
            records.set(
                    index, with(record, record.amount() - part, record.energyGained() - share, record.unlockHeight()));
        }
        return share;
    }

    /** Adds to the first record of the same duration, or else appends. */
    void merge(Freeze fresh) {
        for (int index = 0; index < records.size(); index++) {
            Freeze record = records.get(index);
            if (record.durationDays() == fresh.durationDays()) {
                long energy = add(record.energyGained(), fresh.energyGained());
                long unlockHeight = Unsigned.max(record.unlockHeight(), fresh.unlockHeight());
                records.set(index, with(record, record.amount() + fresh.amount(), energy, unlockHeight));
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
