package dev.tosval.pipeline.internal.oversight.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.internal.overlay.Overlay;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.primitive.Unsigned;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowsTest {
    @ParameterizedTest
    @CsvSource({"1, 2", "31, 2", "100, 3", "1000, 3", "1000, 200", "100000, 500"})
    void shouldNeverUndercountAndOvercountByASliceAtMostInBoundedMemory(long window, int largestGap) {
        SplittableRandom random = new SplittableRandom(window);
        Row row = emptyRow();
        List<long[]> all = new ArrayList<>();
        boolean crowded = false;
        for (long topoheight = 1; all.size() < 1_500; topoheight += random.nextInt(largestGap)) {
            long amount = random.nextLong(1, 1_000);
            all.add(new long[] {topoheight, amount});
            Windows.add(row, topoheight, window, amount);

            crowded |= row.length() >= 32 * 16;
            long slack = crowded ? window / 32 : 0;
            assertThat(Windows.sum(row, topoheight, window))
                    .isBetween(plainSum(all, topoheight, window), plainSum(all, topoheight, window + slack));
            assertThat(row.length()).isLessThan(68 * 16);
        }
    }

    @Test
    void shouldSaturateAndRecoverWhenAmountsAndWindowsAreHuge() {
        Row row = emptyRow();
        Windows.add(row, 1, 10, Unsigned.MAX);
        Windows.add(row, 2, 10, 5);

        assertThat(Windows.sum(row, 10, 10)).isEqualTo(Unsigned.MAX);
        assertThat(Windows.sum(row, 11, 10)).isEqualTo(5);
        assertThat(Windows.sum(row, Long.MAX_VALUE, Unsigned.MAX)).isEqualTo(Unsigned.MAX);
    }

    private static Row emptyRow() {
        return new Overlay((_, _) -> false).row(LocalTables.WINDOWS);
    }

    private static long plainSum(List<long[]> all, long topoheight, long window) {
        return all.stream()
                .filter(spent -> topoheight - spent[0] < window)
                .mapToLong(spent -> spent[1])
                .sum();
    }
}
