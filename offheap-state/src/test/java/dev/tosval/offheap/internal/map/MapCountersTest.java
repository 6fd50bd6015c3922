package dev.tosval.offheap.internal.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import net.openhft.chronicle.bytes.BytesStore;
import net.openhft.chronicle.hash.VanillaGlobalMutableState;
import org.junit.jupiter.api.Test;

class MapCountersTest {
    /** A host's own Chronicle maps use this class too, so it must lay the fields out as the generated one does. */
    @Test
    void shouldKeepChroniclesLayout() {
        byte[] bytes = new byte[27];
        VanillaGlobalMutableState counters = new MapCounters();
        counters.bytesStore(BytesStore.wrap(bytes), 1, counters.maxSize());
        counters.setDataStoreSize(0x5857_5655_5453_5250L);
        counters.addDataStoreSize(1);
        counters.setSegmentHeadersOffset(0xc443_4241L);
        counters.setExtraTiersInUse(0xb5_3433_3231L);
        counters.setFirstFreeTierIndex(0xa5_2423_2221L);
        counters.setAllocatedExtraTierBulks(0x93_1211);
        assertThat(HexFormat.of().formatHex(bytes))
                .isEqualTo("00" + "111293" + "21222324a5" + "31323334b5" + "414243c4" + "5152535455565758" + "00");
        assertThat(counters.getAllocatedExtraTierBulks()).isEqualTo(0x93_1211);
        assertThat(counters.getFirstFreeTierIndex()).isEqualTo(0xa5_2423_2221L);
        assertThat(counters.getExtraTiersInUse()).isEqualTo(0xb5_3433_3231L);
        assertThat(counters.getSegmentHeadersOffset()).isEqualTo(0xc443_4241L);
    }
}
