package dev.tosval.core.internal.crypto;

import static dev.tosval.core.internal.crypto.curve.Numbers.ORDER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.curve.AffinePoint;
import dev.tosval.core.internal.crypto.curve.Numbers;
import dev.tosval.core.internal.crypto.curve.Point;
import dev.tosval.core.internal.crypto.curve.ProductSum;
import dev.tosval.core.internal.crypto.curve.PublicScalar;
import dev.tosval.core.internal.crypto.curve.Rfc9496;
import dev.tosval.core.internal.crypto.curve.Ristretto;
import dev.tosval.core.internal.crypto.curve.Terms;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every point is a known multiple of H, so BigInteger gives each sum. */
@ExtendWith(CompiledLanes.class)
class PointKernelTest {
    private static final BigInteger HALF_WAY = BigInteger.TWO.pow(251);

    /** Where a scalar's sign turns, and its top digit is largest. */
    private static final List<BigInteger> EDGES =
            List.of(HALF_WAY, HALF_WAY.subtract(BigInteger.ONE), ORDER.shiftRight(1), ORDER.subtract(HALF_WAY));

    private final Random random = new Random(11);

    @ParameterizedTest
    @EnumSource(names = {"SCALAR", "VECTOR"})
    void shouldSumAtEveryWidthOfWindow(Kernels.Choice choice) {
        PointKernel kernel = Kernels.select(choice, 0).newPointKernel();
        List<BigInteger> logs =
                Stream.generate(() -> Numbers.awkward(random, ORDER)).limit(12).toList();
        AffinePoint[] points = decode(kernel, logs.stream().map(Numbers::timesH).toList());
        Terms terms = new Terms();
        for (int count : new int[] {5000, 0, 1, 2, 7, 30, 90, 250, 700, 2000}) {
            terms.clear();
            BigInteger expected = BigInteger.ZERO;
            for (int i = 0; i < count; i++) {
                int point = random.nextInt(points.length);
                BigInteger factor = i % 8 == 0 ? EDGES.get(random.nextInt(4)) : Numbers.awkward(random, ORDER);
                terms.add(scalar(factor), points[point]);
                expected = expected.add(factor.multiply(logs.get(point)));
            }
            byte[] encoded = new byte[32];
            Point sum = kernel.sum(terms);
            new Ristretto().encode(sum, encoded);

            assertThat(Bytes32.of(encoded)).as("%d terms", count).isEqualTo(Numbers.timesH(expected.mod(ORDER)));
            assertThat(sum.isIdentity()).isEqualTo(expected.mod(ORDER).signum() == 0);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SCALAR", "VECTOR"})
    void shouldDecodePointsAndNothingElse(Kernels.Choice choice) {
        List<Bytes32> encodings = new ArrayList<>(Rfc9496.MULTIPLES);
        encodings.addAll(Rfc9496.INVALID);
        Collections.shuffle(encodings, random);

        AffinePoint[] points = decode(Kernels.select(choice, 0).newPointKernel(), encodings);

        for (int i = 0; i < points.length; i++) {
            assertThat(points[i] == null).isEqualTo(Rfc9496.INVALID.contains(encodings.get(i)));
            if (points[i] != null) {
                byte[] encoded = new byte[32];
                new Ristretto().encode(new Point().add(points[i]), encoded);
                assertThat(Bytes32.of(encoded)).isEqualTo(encodings.get(i));
            }
        }
    }

    @Test
    void shouldComputeWithPublicScalarsAsBigIntegerDoes() {
        ProductSum sum = new ProductSum();
        BigInteger total = BigInteger.ZERO;
        for (int i = 0; i < 1000; i++) {
            BigInteger a = Numbers.awkward(random, BigInteger.TWO.pow(256));
            BigInteger b = Numbers.awkward(random, BigInteger.TWO.pow(256));
            assertValue(scalar(a).add(scalar(b)), a.add(b));
            assertValue(scalar(a).sub(scalar(b)), a.subtract(b));
            assertValue(scalar(a).mul(scalar(b)), a.multiply(b));
            assertValue(PublicScalar.readWide(Numbers.signature(a, b), 0), a.add(b.shiftLeft(256)));
            total = total.add(a.multiply(b));
            assertValue(sum.add(scalar(a), scalar(b)).total(), total);
        }
    }

    @Test
    void shouldSumTheLargestProductsWithoutOverflow() {
        // Held times 2^260, this has the limbs of 2^252 - 1, each as large as it can be.
        BigInteger full = BigInteger.TWO.pow(252).subtract(BigInteger.ONE);
        BigInteger largest = full.multiply(BigInteger.TWO.modPow(BigInteger.valueOf(-260), ORDER))
                .mod(ORDER);
        ProductSum sum = new ProductSum();
        for (int count = 1; count <= 600; count++) {
            sum.add(scalar(largest), scalar(largest));
            assertValue(sum.total(), largest.pow(2).multiply(BigInteger.valueOf(count)));
        }
    }

    private static void assertValue(PublicScalar actual, BigInteger unreduced) {
        long[] words = new long[PublicScalar.WORDS];
        actual.write(words, 0);
        assertThat(Numbers.read(Numbers.bytes(words, 0, words.length))).isEqualTo(unreduced.mod(ORDER));
    }

    private static PublicScalar scalar(BigInteger value) {
        return PublicScalar.read(Numbers.signature(value, BigInteger.ZERO), 0);
    }

    private static AffinePoint[] decode(PointKernel kernel, List<Bytes32> encodings) {
        byte[] bytes = new byte[32 * encodings.size()];
        int[] offsets = IntStream.range(0, encodings.size()).map(i -> 32 * i).toArray();
        Arrays.stream(offsets).forEach(offset -> encodings.get(offset / 32).writeTo(bytes, offset));
        return kernel.decode(bytes, offsets);
    }
}
