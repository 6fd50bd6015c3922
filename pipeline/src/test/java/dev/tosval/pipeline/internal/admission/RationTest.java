package dev.tosval.pipeline.internal.admission;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.bytes.Bytes32;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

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

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void shouldRunOneAccountsJobsOnEveryVerifierAtOnce() {
        Ration shared = new Ration(3);
        Phaser allInside = new Phaser(3);
        try (ExecutorService callers = Executors.newCachedThreadPool()) {
            for (int i = 0; i < 3; i++) {
                callers.execute(() -> shared.run(Bytes32.ZERO, () -> allInside.arriveAndAwaitAdvance() > 0));
            }
        }

        assertThat(allInside.getPhase()).isEqualTo(1);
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
