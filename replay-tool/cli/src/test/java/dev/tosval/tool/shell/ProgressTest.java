package dev.tosval.tool.shell;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgressTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0  | 5   | 0    | 10 | ''
            0  | 5   | 100  | 1  | 5%
            0  | 25  | 100  | 10 | 25%, 30 s left
            50 | 60  | 100  | 20 | 60%, 1 min 20 s left
            0  | 1   | 1000 | 4  | 0%, 1 h 06 min left
            50 | 50  | 100  | 20 | 50%
            0  | 101 | 100  | 20 | 100%, 0 s left
            """)
    void shouldEstimateFromThisRunsOwnSpeed(long doneBefore, long done, long total, long seconds, String shown) {
        assertThat(Progress.share(doneBefore, done, total, seconds * 1_000_000_000)
                        .strip())
                .isEqualTo(shown);
    }
}
