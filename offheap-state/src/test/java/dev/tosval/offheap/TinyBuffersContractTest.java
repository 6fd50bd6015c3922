package dev.tosval.offheap;

import dev.tosval.offheap.internal.disk.Disk;
import java.util.SplittableRandom;

/** Nearly every write goes to the maps, large tables are split, and the journal is rewritten as early as it can be. */
class TinyBuffersContractTest extends DirectoryContractTest {
    @Override
    Settings settings() {
        return new Settings(8, new Disk(), new SplittableRandom(1), 64, 50_000, 0);
    }
}
