package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.curve.Numbers.ORDER;
import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.CompiledLanes;
import dev.tosval.core.internal.crypto.curve.Numbers;
import dev.tosval.core.internal.crypto.curve.Rfc9496;
import java.lang.foreign.Arena;
import java.lang.foreign.ValueLayout;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Compares R itself, since a verdict of invalid would hide a wrong one. */
@ExtendWith(CompiledLanes.class)
class CommitmentsTest {
    enum Table {
        NONE,
        SMALL,
        LARGE
    }

    private final Random random = new Random(4);
    private final Commitments commitments = new Commitments(1);
    private final Bytes32[] keys = new Bytes32[COUNT];
    private final BigInteger[] s = new BigInteger[COUNT];
    private final BigInteger[] e = new BigInteger[COUNT];

    @ParameterizedTest
    @CsvSource({"NONE, false", "NONE, true", "SMALL, false", "SMALL, true", "LARGE, false", "LARGE, true"})
    void shouldMatchTheScalarCodeWhenScalarsAndKeysAreAwkward(Table table, boolean shared) {
        for (int i = 0; i < 40; i++) {
            Arrays.setAll(keys, _ -> Numbers.timesH(Numbers.awkward(random, ORDER)));
            Arrays.setAll(s, lane -> shared && lane > 0 ? s[0] : Numbers.awkward(random, ORDER));
            Arrays.setAll(e, lane -> shared && lane > 0 ? e[0] : Numbers.awkward(random, ORDER));
            keys[i % COUNT] = Bytes32.ZERO;
            if (shared) {
                commitments.shareSignature(Numbers.signature(s[0], e[0]), 0);
            }

            List<Bytes32> computed = compute(table);

            for (int lane = 0; lane < COUNT; lane++) {
                assertThat(computed.get(lane)).isEqualTo(Numbers.commitment(s[lane], e[lane], keys[lane]));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Table.class)
    void shouldDecodeAndEncodeTheMultiplesOfTheStandardGeneratorInEveryLane(Table table) {
        List<Bytes32> multiples = Rfc9496.MULTIPLES;
        Arrays.fill(s, BigInteger.ZERO);
        for (int first = 0; first < multiples.size(); first++) {
            int start = first;
            int[] factors = IntStream.range(0, COUNT)
                    .map(lane -> (start + lane) % multiples.size())
                    .toArray();
            List<Bytes32> expected =
                    Arrays.stream(factors).mapToObj(multiples::get).toList();

            Arrays.fill(keys, multiples.get(1));
            Arrays.setAll(e, lane -> BigInteger.valueOf(-factors[lane]).mod(ORDER));
            assertThat(compute(table)).isEqualTo(expected);

            Arrays.setAll(keys, expected::get);
            Arrays.fill(e, ORDER.subtract(BigInteger.ONE));
            assertThat(compute(table)).isEqualTo(expected);
        }
    }

    @Test
    void shouldRefuseInvalidEncodingsInEveryLane() {
        LaneDecoder decoder = new LaneDecoder();
        for (Bytes32 invalid : Rfc9496.INVALID) {
            for (int bad = 0; bad < COUNT; bad++) {
                for (int lane = 0; lane < COUNT; lane++) {
                    decoder.setKey(lane, lane == bad ? invalid : Rfc9496.MULTIPLES.get(lane));
                }

                assertThat(decoder.decode(new LanePoint(), 1)).isEqualTo(((1 << COUNT) - 1) & ~(1 << bad));
            }
        }
    }

    private List<Bytes32> compute(Table table) {
        if (table == Table.SMALL) {
            sumHot(Comb.SMALL, commitments.small());
        } else if (table == Table.LARGE) {
            sumHot(Comb.LARGE, commitments.large());
        } else {
            for (int lane = 0; lane < COUNT; lane++) {
                commitments.setCold(lane, keys[lane], Numbers.signature(s[lane], e[lane]), 0);
            }
            assertThat(commitments.sumCold(0)).isEqualTo((1 << COUNT) - 1);
        }
        long[] words = new long[4 * COUNT];
        commitments.finish(1);
        commitments.encode(0, words);
        return IntStream.range(0, COUNT)
                .mapToObj(lane -> Bytes32.of(Numbers.bytes(words, 4 * lane, 4)))
                .toList();
    }

    private void sumHot(Comb comb, Commitments.Hot hot) {
        CombBuilder builder = new CombBuilder(comb);
        for (int lane = 0; lane < COUNT; lane++) {
            builder.setKey(lane, keys[lane]);
        }
        assertThat(builder.build()).isEqualTo((1 << COUNT) - 1);
        try (Arena arena = Arena.ofConfined()) {
            long tables =
                    arena.allocateFrom(ValueLayout.JAVA_LONG, builder.tables()).address();
            for (int lane = 0; lane < COUNT; lane++) {
                long table = tables + (long) lane * comb.words() * Long.BYTES;
                hot.set(lane, table, Numbers.signature(s[lane], e[lane]), 0);
            }
            hot.sum(0, COUNT);
        }
    }
}
