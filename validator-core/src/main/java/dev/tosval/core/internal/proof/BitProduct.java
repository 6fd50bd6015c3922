package dev.tosval.core.internal.proof;

import dev.tosval.core.internal.crypto.curve.ProductSum;
import dev.tosval.core.internal.crypto.curve.PublicScalar;

/** The sequence whose member i is a scale times one factor for each bit of i, chosen by whether that bit is set. */
final class BitProduct {
    private final PublicScalar scale;
    private final PublicScalar[] whenClear;
    private final PublicScalar[] whenSet;

    /** Takes the factors from the lowest bit up. */
    BitProduct(PublicScalar scale, PublicScalar[] whenClear, PublicScalar[] whenSet) {
        this.scale = scale;
        this.whenClear = whenClear;
        this.whenSet = whenSet;
    }

    int bits() {
        return whenSet.length;
    }

    /** Adds member i, times the weight, to sum i. Each is one product, of a factor for its low bits and one for its high. */
    void addTo(ProductSum[] sums, PublicScalar weight) {
        PublicScalar[] lows = table(scale.mul(weight), 0, bits() / 2);
        int i = 0;
        for (PublicScalar high : table(PublicScalar.ONE, bits() / 2, bits())) {
            for (PublicScalar low : lows) {
                sums[i++].add(low, high);
            }
        }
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
