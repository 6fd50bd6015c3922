package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.curve.Numbers.P;
import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.internal.crypto.CompiledLanes;
import dev.tosval.core.internal.crypto.curve.Numbers;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(CompiledLanes.class)
class LaneFieldTest {
    private static final int[] WEIGHTS = {0, 43, 85, 128, 170, 213, 255};

    private final Random random = new Random(3);
    private final double[] product = LaneField.newElement();

    @ParameterizedTest
    @CsvSource({"1, 1", "3, 4", "4, 3", "13, 1", "1, 13"})
    void shouldMultiplyExactlyWhenSizesMultiplyToThirteenOrLess(int sizeA, int sizeB) {
        for (int i = 0; i < 150; i++) {
            double[] a = extreme(sizeA);
            double[] b = extreme(sizeB);
            LaneField.mul(product, a, b);
            for (int lane = 0; lane < COUNT; lane++) {
                assertProduct(lane, value(a, lane).multiply(value(b, lane)));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void shouldSquareExactly(int size) {
        for (int i = 0; i < 150; i++) {
            double[] a = extreme(size);
            LaneField.square(product, a);
            for (int lane = 0; lane < COUNT; lane++) {
                assertProduct(lane, value(a, lane).pow(2));
            }
        }
    }

    @Test
    void shouldPackCanonicallyWhatItUnpacked() {
        BigInteger[] values = new BigInteger[COUNT];
        long[] words = new long[4 * COUNT];
        for (int i = 0; i < 300; i++) {
            Arrays.setAll(values, _ -> Numbers.awkward(random, BigInteger.TWO.pow(255)));
            for (int word = 0; word < words.length; word++) {
                words[Unpacker.place(word / 4, word % 4)] =
                        values[word / 4].shiftRight(word % 4 * 64).longValue();
            }
            Unpacker.unpack(product, words, 0);
            LaneField.mul(product, product, LaneValues.ONE);
            for (int lane = 0; lane < COUNT; lane++) {
                assertProduct(lane, values[lane]);
            }
        }
    }

    private void assertProduct(int lane, BigInteger unreduced) {
        BigInteger expected = unreduced.mod(P);
        long[] words = new long[4];
        LaneValues.pack(product, lane, words, 0);
        assertThat(value(product, lane).mod(P)).isEqualTo(expected);
        assertThat(Numbers.read(Numbers.bytes(words, 0, 4))).isEqualTo(expected);
        assertThat(LaneValues.parity(product, lane)).isEqualTo(expected.intValue() & 1);
        assertThat(LaneValues.approximate(product, lane) == 0).isEqualTo(expected.signum() == 0);
        for (int limb = 0; limb < LaneField.LIMBS; limb++) {
            assertThat(Math.abs(product[limb * COUNT + lane]))
                    .isLessThanOrEqualTo(Math.scalb(1 + 0x1p-30, WEIGHTS[limb + 1] - 1));
        }
    }

    /** Limbs at or near their bound, often all of one sign, so that the columns grow as large as they can. */
    private double[] extreme(int size) {
        double[] element = LaneField.newElement();
        for (int lane = 0; lane < COUNT; lane++) {
            int signs = random.nextBoolean() ? -random.nextInt(2) : random.nextInt();
            for (int limb = 0; limb < LaneField.LIMBS; limb++) {
                long bound = (long) size << (WEIGHTS[limb + 1] - WEIGHTS[limb] - 1);
                long units = bound - random.nextLong(1L << random.nextInt(40));
                element[limb * COUNT + lane] =
                        Math.scalb((double) ((signs >> limb & 1) == 0 ? units : -units), WEIGHTS[limb]);
            }
        }
        return element;
    }

    private static BigInteger value(double[] element, int lane) {
        BigInteger sum = BigInteger.ZERO;
        for (int limb = 0; limb < LaneField.LIMBS; limb++) {
            sum = sum.add(new BigDecimal(element[limb * COUNT + lane]).toBigIntegerExact());
        }
        return sum;
    }
}
