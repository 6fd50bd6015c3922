package dev.tosval.core.internal.ledger;

import static dev.tosval.core.ExtensionChain.GOLD;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.overlay.Overlay;
import dev.tosval.core.state.BalanceHistory.Version;
import dev.tosval.core.store.MemoryStore;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HistoriesTest {
    private final Ledger ledger = new Ledger(new MemoryStore());
    private final Histories histories = new Histories(ledger);

    @Test
    void shouldFindEachVersionWhateverPageItIsOn() {
        List<Version> versions = new ArrayList<>();
        histories.of(GOLD, Ledger.TOS).restart(0, 0);
        histories.of(GOLD, Ledger.UNO).restart(0, 0);
        for (long topoheight = 3; topoheight < 80; topoheight += 3) {
            histories.of(GOLD, Ledger.UNO).append(topoheight, 1);
            histories.of(GOLD, Ledger.TOS).append(topoheight, 2);
            histories.append(topoheight, -topoheight);
            versions.add(new Version(topoheight, -topoheight));

            assertThat(histories.read().orElseThrow().versions()).isEqualTo(versions);
            for (long reference = 0; reference <= topoheight + 2; reference++) {
                assertThat(histories.versionAt(reference)).isEqualTo(reference / 3 - 1);
            }
        }
    }

    @Test
    void shouldDeleteItsPagesWhenItRestarts() {
        histories.of(GOLD, Bytes32.ZERO).restart(0, 0);
        IntStream.range(0, 25).forEach(topoheight -> histories.append(topoheight, 0));
        assertThat(pages()).isEqualTo(3);

        histories.restart(25, 0).append(25, 0);

        assertThat(pages()).isZero();
    }

    private long pages() {
        Overlay overlay = ledger.overlay();
        return IntStream.range(0, overlay.writtenCount())
                .mapToObj(overlay::written)
                .filter(row -> row.exists() && row.table().equals(Tables.HISTORY_PAGES))
                .count();
    }
}
