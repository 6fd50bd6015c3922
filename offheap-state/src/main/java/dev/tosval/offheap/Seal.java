package dev.tosval.offheap;

import dev.tosval.offheap.internal.disk.DamageException;
import dev.tosval.offheap.internal.disk.Disk;
import dev.tosval.offheap.internal.journal.JournalMark;
import dev.tosval.offheap.internal.map.Load;
import dev.tosval.offheap.internal.map.MapName;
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
 * Says that the map files, as long as they have these checksums, hold exactly what a journal does up to this mark. A clean
 * close writes it, and the first write after opening removes it. Nothing of it needs to reach the disk: without a seal
 * that holds, the maps are rebuilt.
 *
 * <pre>
 * | u32 version | u64 salt | u64 journal length | u64 sum of its checksums | map... | u32 CRC-32C so far |
 * map: | u8 table | i8 part | u64 seed | u32 generation | u32 chunk length | u64 room for entries | u64 room for chunks |
 *      | u64 entries | u64 chunks | u32 CRC-32C |
 * </pre>
 *
 * Version 1 has no sum and no parts.
 */
record Seal(int version, JournalMark journal, List<MapSummary> maps, List<Integer> checksums) {
    static final String FILE = "state.seal";

    /** Must change with the maps' hash or layout, so that a release rebuilds those it does not know. */
    private static final int VERSION = 2;

    private static final int MIN_LENGTH = 24;
    private static final int FIXED_LENGTH = 32;
    private static final int MAP_LENGTH = 54;

    /** Reads the closed map files to make their seal. */
    static Seal of(Path directory, JournalMark journal, List<MapSummary> maps) {
        return new Seal(VERSION, journal, maps, Disk.checksums(filesOf(directory, maps)));
    }

    /**
     * Returns the directory's seal after checking every map against it, or nothing if a later release wrote it.
     *
     * @throws DamageException if the seal or a map is missing or wrong
     */
    static Optional<Seal> readAndCheck(Path directory) throws IOException {
        Path file = directory.resolve(FILE);
        requirePresent(file);
        long length = Files.size(file);
        if (length < MIN_LENGTH || length > 1 << 20) {
            throw new DamageException(file, "has an impossible length, " + length);
        }
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        int end = bytes.limit() - Integer.BYTES;
        requireEqual(file, bytes.getInt(end), checksum(bytes, end));
        int version = bytes.limit(end).getInt();
        if (version != 1 && version != VERSION) {
            return Optional.empty();
        }
        Seal seal = decode(version, bytes);
        List<Path> files = filesOf(directory, seal.maps);
        files.forEach(Seal::requirePresent);
        List<Integer> found = Disk.checksums(files);
        for (int i = 0; i < files.size(); i++) {
            requireEqual(files.get(i), seal.checksums.get(i), found.get(i));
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

    boolean isOf(JournalMark end) {
        return version == 1 ? end.salt() == journal.salt() && end.length() == journal.length() : end.equals(journal);
    }

    List<String> mapNames() {
        return maps.stream().map(map -> map.name().toString()).toList();
    }

    void write(Disk disk, Path directory) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(FIXED_LENGTH + maps.size() * MAP_LENGTH);
        bytes.putInt(VERSION).putLong(journal.salt()).putLong(journal.length()).putLong(journal.checksumSum());
        for (int i = 0; i < maps.size(); i++) {
            MapSummary map = maps.get(i);
            bytes.put((byte) map.name().table()).put((byte) map.name().part());
            bytes.putLong(map.seed()).putInt(map.name().generation());
            bytes.putInt(map.shape().chunkLength());
            bytes.putLong(map.shape().entries()).putLong(map.shape().chunks());
            bytes.putLong(map.load().entries()).putLong(map.load().chunks());
            bytes.putInt(checksums.get(i));
        }
        bytes.putInt(checksum(bytes, bytes.position()));
        try (FileChannel channel = disk.openForWriting(directory.resolve(FILE))) {
            disk.write(channel, bytes.flip(), 0);
        }
    }

    private static Seal decode(int version, ByteBuffer bytes) {
        JournalMark journal = new JournalMark(bytes.getLong(), bytes.getLong(), version == 1 ? 0 : bytes.getLong());
        List<MapSummary> maps = new ArrayList<>();
        List<Integer> checksums = new ArrayList<>();
        while (bytes.hasRemaining()) {
            int table = Byte.toUnsignedInt(bytes.get());
            int part = version == 1 ? MapName.WHOLE : bytes.get();
            long seed = bytes.getLong();
            MapName name = new MapName(table, part, bytes.getInt());
            MapShape shape = new MapShape(bytes.getInt(), bytes.getLong(), bytes.getLong());
            maps.add(new MapSummary(name, seed, shape, new Load(bytes.getLong(), bytes.getLong())));
            checksums.add(bytes.getInt());
        }
        return new Seal(version, journal, maps, checksums);
    }

    private static List<Path> filesOf(Path directory, List<MapSummary> maps) {
        return maps.stream()
                .map(map -> directory.resolve(map.name().toString()))
                .toList();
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
