package dev.tosval.core.internal.proof;

import dev.tosval.core.internal.crypto.curve.ProductSum;
import dev.tosval.core.internal.crypto.curve.PublicScalar;

/** The sequence whose member i is a scale times one factor for each bit of i, chosen by whether that bit is set. */
final class BitProduct {
    private final PublicScalar scale;
    private final PublicScalar[] whenClear;
    private final PublicScalar[] whenSet;

    /** The sequence in two short tables, for the low and the high bits of i. A member is one entry of each. */
    static final class Tables {
        private final PublicScalar[] low;
        private final PublicScalar[] high;

        private Tables(PublicScalar[] low, PublicScalar[] high) {
            this.low = low;
            this.high = high;
        }

        void addMember(int i, ProductSum sum) {
            sum.add(low[i & (low.length - 1)], high[i >> Integer.numberOfTrailingZeros(low.length)]);
        }
    }

    /** Takes the factors from the lowest bit up. */
    BitProduct(PublicScalar scale, PublicScalar[] whenClear, PublicScalar[] whenSet) {
        this.scale = scale;
        this.whenClear = whenClear;
        this.whenSet = whenSet;
    }

    int bits() {
        return whenSet.length;
    }

    Tables times(PublicScalar weight) {
        int middle = bits() / 2;
        return new Tables(table(scale.mul(weight), 0, middle), table(PublicScalar.ONE, middle, bits()));
    }

    private PublicScalar[] table(PublicScalar first, int fromBit, int toBit) {
        PublicScalar[] table = new PublicScalar[1 << (toBit - fromBit)];
        table[0] = first;
        for (int bit = fromBit, size = 1; bit < toBit; bit++, size *= 2) {
            for (int i = 0; i < size; i++) {
                table[size + i] = table[i].mul(whenSet[bit]);
                table[i] = table[i].mul(whenClear[bit]);
            }
        }
        return table;
    }
}
