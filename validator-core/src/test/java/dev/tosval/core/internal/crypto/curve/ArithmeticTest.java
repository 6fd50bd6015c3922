package dev.tosval.core.internal.crypto.curve;

import static dev.tosval.core.internal.crypto.curve.Numbers.ORDER;
import static dev.tosval.core.internal.crypto.curve.Numbers.P;
import static dev.tosval.core.internal.crypto.curve.Numbers.awkward;
import static dev.tosval.core.internal.crypto.curve.Numbers.littleEndian;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ArithmeticTest {
    private final Random random = new Random(1);

    @Test
    void shouldMultiplyFieldElementsWhenOperandsAreAsLargeAsAllowed() {
        for (int i = 0; i < 3000; i++) {
            BigInteger a = awkward(random, BigInteger.TWO.pow(255));
            BigInteger b = awkward(random, BigInteger.TWO.pow(255));
            FieldElement fiveA = fiveTimes(a);
            FieldElement minusFiveB = fiveTimes(b).negate();

            assertThat(value(new FieldElement().mul(fiveA, minusFiveB)))
                    .isEqualTo(a.multiply(b).multiply(BigInteger.valueOf(-25)).mod(P));
            assertThat(value(new FieldElement().square(minusFiveB)))
                    .isEqualTo(b.multiply(b).multiply(BigInteger.valueOf(25)).mod(P));
            assertThat(value(minusFiveB))
                    .isEqualTo(b.multiply(BigInteger.valueOf(-5)).mod(P));
        }
    }

    @Test
    void shouldReduceWideScalars() {
        for (int i = 0; i < 5000; i++) {
            BigInteger wide = awkward(random, BigInteger.TWO.pow(512));
            if (i % 2 == 0) {
                wide = wide.subtract(wide.mod(ORDER))
                        .add(BigInteger.valueOf(i % 3 - 1))
                        .abs();
            }
            byte[] bytes = littleEndian(wide, 64);
            long[] words = new long[8];
            Arrays.setAll(words, word -> LittleEndian.getLong(bytes, 8 * word));

            assertThat(value(new Scalar().read(bytes, 0, 64))).isEqualTo(wide.mod(ORDER));
            assertThat(value(new Scalar().readWide(words, 0))).isEqualTo(wide.mod(ORDER));
        }
    }

    @Test
    void shouldAddMultiplyAndInvertScalars() {
        for (int i = 0; i < 300; i++) {
            BigInteger a = awkward(random, ORDER).max(BigInteger.ONE);
            BigInteger b = awkward(random, ORDER);

            assertThat(value(new Scalar().add(scalar(a), scalar(b))))
                    .isEqualTo(a.add(b).mod(ORDER));
            assertThat(value(new Scalar().mul(scalar(a), scalar(b))))
                    .isEqualTo(a.multiply(b).mod(ORDER));
            assertThat(value(scalar(a).inverse())).isEqualTo(a.modInverse(ORDER));
        }
    }

    private static FieldElement fiveTimes(BigInteger value) {
        FieldElement once = new FieldElement().read(littleEndian(value, 32), 0);
        FieldElement twice = new FieldElement().add(once, once);
        return once.add(once, twice.add(twice, twice));
    }

    private static Scalar scalar(BigInteger value) {
        return new Scalar().read(littleEndian(value, 32), 0, 32);
    }

    private static BigInteger value(Scalar scalar) {
        return Numbers.read(scalar.toBytes());
    }

    private static BigInteger value(FieldElement element) {
        byte[] bytes = new byte[32];
        element.write(bytes, 0);
        return Numbers.read(bytes);
    }
}
