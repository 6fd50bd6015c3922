package dev.tosval.core.internal.rules;

import static dev.tosval.core.internal.primitive.Unsigned.sumOverflows;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.primitive.Unsigned;
import java.util.ArrayList;
import java.util.List;

/**
 * Whom a transaction pays and what it spends, by asset. A session key's scope counts the <i>items</i>; the source loses
 * the <i>debits</i>. For nearly every type they are the same.
 */
public final class Spending {
    private static final class Sum {
        final MutableBytes32 asset = new MutableBytes32();
        long items;
        long debit;
        boolean debited;
    }

    private final List<Sum> sums = new ArrayList<>();
    private final List<MutableBytes32> targets = new ArrayList<>();
    private int assetCount;
    private int targetCount;
    private long value;
    private boolean valueOverflows;
    private boolean debitOverflows;

    public void clear() {
        assetCount = 0;
        targetCount = 0;
        value = 0;
        valueOverflows = false;
        debitOverflows = false;
    }

    public void addTarget(Bytes32 target) {
        if (targetCount == targets.size()) {
            targets.add(new MutableBytes32());
        }
        targets.get(targetCount++).set(target);
    }

    /** Adds an item that is also debited. */
    public void spend(Bytes32 asset, long amount) {
        spend(asset, amount, amount);
    }

    /** Adds an item of which only a part is debited. */
    public void spend(Bytes32 asset, long amount, long debit) {
        Sum sum = addItem(asset, amount);
        debitOverflows |= sumOverflows(sum.debit, debit);
        sum.debit += debit;
        sum.debited = true;
    }

    /** Adds an item that does not come out of a public balance. */
    public void countOnly(Bytes32 asset, long amount) {
        addItem(asset, amount);
    }

    private Sum addItem(Bytes32 asset, long amount) {
        valueOverflows |= sumOverflows(value, amount);
        value += amount;
        Sum sum = sumOf(asset);
        sum.items = Unsigned.saturatedSum(sum.items, amount);
        return sum;
    }

    private Sum sumOf(Bytes32 asset) {
        for (int i = 0; i < assetCount; i++) {
            if (sums.get(i).asset.equals(asset)) {
                return sums.get(i);
            }
        }
        if (assetCount == sums.size()) {
            sums.add(new Sum());
        }
        Sum sum = sums.get(assetCount++);
        sum.asset.set(asset);
        sum.items = 0;
        sum.debit = 0;
        sum.debited = false;
        return sum;
    }

    public int targetCount() {
        return targetCount;
    }

    public Bytes32 target(int index) {
        return targets.get(index);
    }

    public int assetCount() {
        return assetCount;
    }

    public Bytes32 asset(int index) {
        return sums.get(index).asset;
    }

    /** Returns the sum of an asset's items, the source's own fee included. */
    public long amount(int index) {
        return sums.get(index).items;
    }

    public boolean isDebited(int index) {
        return sums.get(index).debited;
    }

    public long debit(int index) {
        return sums.get(index).debit;
    }

    public long debitOf(Bytes32 asset) {
        for (int i = 0; i < assetCount; i++) {
            if (asset(i).equals(asset)) {
                return debit(i);
            }
        }
        return 0;
    }

    /** Returns the sum of all items, across assets. */
    public long value() {
        return value;
    }

    boolean valueOverflows() {
        return valueOverflows;
    }

    public boolean debitOverflows() {
        return debitOverflows;
    }
}
