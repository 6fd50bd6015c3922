package dev.tosval.offheap;

import dev.tosval.offheap.internal.disk.Disk;
import dev.tosval.offheap.internal.map.MapFiles;
import dev.tosval.offheap.internal.map.RecordMaps;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * What tests vary to reach every path with few records.
 *
 * @param secrets gives hash seeds and journal salts
 * @param bufferUnit the bytes of an ordinary table's write-back buffer
 * @param journalSlack the bytes that a journal may always grow by before it is rewritten
 */
record Settings(int undoDepth, Disk disk, RandomGenerator secrets, int bufferUnit, long journalSlack) {
    Settings {
        if (undoDepth < 0) {
            throw new IllegalArgumentException("the undo depth cannot be " + undoDepth);
        }
    }

    static Settings standard(int undoDepth) {
        return new Settings(undoDepth, new Disk(), new SplittableRandom(), 1 << 20, 64 << 20);
    }

    RecordMaps newMaps(MapFiles files) {
        return new RecordMaps(files, secrets.nextLong(), bufferUnit);
    }
}
