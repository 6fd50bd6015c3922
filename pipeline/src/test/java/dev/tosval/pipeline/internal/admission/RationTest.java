package dev.tosval.pipeline.internal.admission;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.bytes.Bytes32;
import org.junit.jupiter.api.Test;

class RationTest {
    private static final long SCAN_NANOS = 4_000_000;
    private static final int SCANS = 1_000;

    private long now;
    private final Ration ration = new Ration(1, () -> now, nanos -> now += nanos);

    @Test
    void shouldSpendHalfTheTimeRestingWhenScansFindNobody() {
        scanRepeatedly(false);

        assertThat(now).isBetween(SCANS * SCAN_NANOS * 19 / 10, SCANS * SCAN_NANOS * 2);
    }

    @Test
    void shouldNeverRestWhenScansFindTheSigner() {
        scanRepeatedly(true);

        assertThat(now).isEqualTo(SCANS * SCAN_NANOS);
    }

    private void scanRepeatedly(boolean found) {
        for (int i = 0; i < SCANS; i++) {
            ration.run(Bytes32.ZERO, () -> {
                now += SCAN_NANOS;
                return found;
            });
        }
    }
}
