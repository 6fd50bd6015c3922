package dev.tosval.audit.activity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesTest {
    @ParameterizedTest
    @ValueSource(longs = {0, 63, 64, 127, 128, 1_000_000, Long.MAX_VALUE - 1})
    void shouldPutEachValueInThePeriodOfItsTime(long end) {
        long length = Series.periodLength(end);
        long[] expected = new long[(int) (end / length) + 1];
        Series series = Series.ofSums();
        new SplittableRandom(end).longs(200, 0, end + 1).sorted().forEach(time -> {
            series.add(time, 3);
            expected[(int) (time / length)] += 3;
        });

        assertThat(series.periodsThrough(end)).hasSizeLessThanOrEqualTo(64).isEqualTo(expected);
    }
}
