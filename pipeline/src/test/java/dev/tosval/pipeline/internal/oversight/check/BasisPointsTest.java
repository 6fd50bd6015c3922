package dev.tosval.pipeline.internal.oversight.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class BasisPointsTest {
    @Test
    void shouldAgreeWithBigIntegersAtEveryMagnitude() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 5_000; i++) {
            long value = random.nextLong() >>> random.nextInt(64);
            long base = random.nextLong() >>> random.nextInt(64) | 1;
            long points = random.nextLong(1_000_000);
            BigInteger exact = big(value).multiply(big(BasisPoints.WHOLE)).divide(big(base));

            assertThat(big(BasisPoints.of(value, base))).isEqualTo(exact.min(big(Long.MAX_VALUE)));
            assertThat(BasisPoints.reaches(value, points, base)).isEqualTo(exact.compareTo(big(points)) >= 0);
        }
    }

    private static BigInteger big(long unsigned) {
        return new BigInteger(Long.toUnsignedString(unsigned));
    }
}
