package dev.tosval.offheap;

import dev.tosval.offheap.internal.disk.DamageException;
import dev.tosval.offheap.internal.disk.Disk;
import dev.tosval.offheap.internal.journal.Journal;
import dev.tosval.offheap.internal.journal.JournalSurvey;
import dev.tosval.offheap.internal.map.MapFiles;
import dev.tosval.offheap.internal.map.MapShape;
import dev.tosval.offheap.internal.map.MapSummary;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * Says that the map files, as long as they have these checksums, hold exactly what a journal of this salt and length
 * does. A clean close writes it, and the first write after opening removes it. Nothing of it needs to reach the disk:
 * without a seal that holds, the maps are rebuilt.
 *
 * <pre>
 * | u32 version | u64 salt | u64 journal length | map... | u32 CRC-32C so far |
 * map: | u8 table | u64 seed | u32 generation | u32 chunk length | u64 room for entries | u64 room for chunks |
 *      | u64 entries | u64 chunks | u32 CRC-32C |
 * </pre>
 */
record Seal(long journalSalt, long journalLength, List<SealedMap> maps) {
    static final String FILE = "state.seal";

    /** Must change with the maps' hash or layout, so that a later release rebuilds them. */
    private static final int VERSION = 1;

    private static final int FIXED_LENGTH = 24;
    private static final int MAP_LENGTH = 53;

    record SealedMap(MapSummary summary, int checksum) {}

    /** Reads the closed map files to make their seal. */
    static Seal of(Path directory, Journal journal, List<MapSummary> summaries) throws IOException {
        List<SealedMap> maps = new ArrayList<>();
        for (MapSummary summary : summaries) {
            maps.add(new SealedMap(summary, Disk.checksum(fileOf(directory, summary))));
        }
        return new Seal(journal.salt(), journal.length(), maps);
    }

    /**
     * Returns the directory's seal after checking every map against it, or nothing if another release wrote it.
     *
     * @throws DamageException if the seal or a map is missing or wrong
     */
    static Optional<Seal> readAndCheck(Path directory) throws IOException {
        Path file = directory.resolve(FILE);
        requirePresent(file);
        long length = Files.size(file);
        if (length < FIXED_LENGTH || length > 1 << 20) {
            throw new DamageException(file, "has an impossible length, " + length);
        }
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        int end = bytes.limit() - Integer.BYTES;
        requireEqual(file, bytes.getInt(end), checksum(bytes, end));
        if (bytes.limit(end).getInt() != VERSION) {
            return Optional.empty();
        }
        Seal seal = decode(bytes);
        for (SealedMap map : seal.maps) {
            Path mapFile = fileOf(directory, map.summary);
            requirePresent(mapFile);
            requireEqual(mapFile, map.checksum, Disk.checksum(mapFile));
        }
        return Optional.of(seal);
    }

    /** Removes the seal durably, since one that came back could pass old maps off as the latest state. */
    static void remove(Disk disk, Path directory) {
        try {
            disk.delete(directory.resolve(FILE));
            disk.forceDirectory(directory);
        } catch (IOException e) {
            throw Disk.failure("delete", directory.resolve(FILE), e);
        }
    }

    boolean isOf(JournalSurvey journal) {
        return journal.salt() == journalSalt && journal.length() == journalLength;
    }

    /** Returns whether the maps hold more of this very journal than its file does. */
    boolean isAheadOf(JournalSurvey journal) {
        return journal.salt() == journalSalt && journal.length() < journalLength;
    }

    List<String> mapNames() {
        return maps.stream()
                .map(map -> MapFiles.name(map.summary.table(), map.summary.shape()))
                .toList();
    }

    void write(Disk disk, Path directory) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(FIXED_LENGTH + maps.size() * MAP_LENGTH);
        bytes.putInt(VERSION).putLong(journalSalt).putLong(journalLength);
        for (SealedMap map : maps) {
            MapSummary summary = map.summary;
            MapShape shape = summary.shape();
            bytes.put((byte) summary.table()).putLong(summary.seed());
            bytes.putInt(shape.generation())
                    .putInt(shape.chunkLength())
                    .putLong(shape.entries())
                    .putLong(shape.chunks());
            bytes.putLong(summary.entries()).putLong(summary.chunks()).putInt(map.checksum);
        }
        bytes.putInt(checksum(bytes, bytes.position()));
        try (FileChannel channel = disk.openForWriting(directory.resolve(FILE))) {
            disk.write(channel, bytes.flip(), 0);
        }
    }

    private static Seal decode(ByteBuffer bytes) {
        long salt = bytes.getLong();
        long length = bytes.getLong();
        List<SealedMap> maps = new ArrayList<>();
        while (bytes.remaining() >= MAP_LENGTH) {
            int table = Byte.toUnsignedInt(bytes.get());
            long seed = bytes.getLong();
            MapShape shape = new MapShape(bytes.getInt(), bytes.getInt(), bytes.getLong(), bytes.getLong());
            maps.add(new SealedMap(
                    new MapSummary(table, seed, shape, bytes.getLong(), bytes.getLong()), bytes.getInt()));
        }
        return new Seal(salt, length, maps);
    }

    private static Path fileOf(Path directory, MapSummary summary) {
        return directory.resolve(MapFiles.name(summary.table(), summary.shape()));
    }

    private static void requirePresent(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new DamageException(file, "is missing");
        }
    }

    private static void requireEqual(Path file, int expectedChecksum, int checksum) {
        if (checksum != expectedChecksum) {
            throw new DamageException(file, "does not match its checksum");
        }
    }

    private static int checksum(ByteBuffer bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes.slice(0, length));
        return (int) crc.getValue();
    }
}
