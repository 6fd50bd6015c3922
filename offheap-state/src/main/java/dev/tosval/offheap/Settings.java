package dev.tosval.offheap;

import dev.tosval.offheap.internal.disk.Disk;
import dev.tosval.offheap.internal.map.MapFiles;
import dev.tosval.offheap.internal.map.RecordMaps;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * What tests vary to reach every path with few records.
 *
 * @param secrets gives hash seeds and journal salts
 * @param bufferUnit the bytes of an ordinary table's write-back buffer
 * @param splitBytes the size from which a table is kept in several maps
 * @param journalSlack the bytes that a journal may always grow by before it is rewritten
 */
record Settings(int undoDepth, Disk disk, RandomGenerator secrets, int bufferUnit, long splitBytes, long journalSlack) {
    Settings {
        if (undoDepth < 0) {
            throw new IllegalArgumentException("the undo depth cannot be " + undoDepth);
        }
    }

    static Settings standard(int undoDepth) {
        int bufferUnit = Math.clamp(Runtime.getRuntime().maxMemory() / 240, 1 << 16, 1 << 20);
        return new Settings(undoDepth, new Disk(), new SecureRandom(), bufferUnit, 12 << 20, 64 << 20);
    }

    /** Makes maps in a directory or, without one, in native memory. */
    RecordMaps newMaps(@Nullable Path directory) {
        return new RecordMaps(new MapFiles(disk, directory), secrets.nextLong(), bufferUnit, splitBytes);
    }
}
