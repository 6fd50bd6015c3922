package dev.tosval.offheap;

import dev.tosval.offheap.internal.disk.Disk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Works on real files, remembers what was never forced, and fails from a chosen operation on. */
final class FaultyDisk extends Disk {
    private static final int SECTOR = 512;
    private static final int PAGE = 4_096;

    enum Fault {
        KILL,
        POWER_LOSS,
        FULL_DISK,

        /** As on Linux, what the failed call should have written stays readable, but no later force writes it. */
        FAILED_FORCE;

        String message() {
            return switch (this) {
                case KILL, POWER_LOSS -> "the process is dead";
                case FULL_DISK -> "No space left on device";
                case FAILED_FORCE -> "Input/output error";
            };
        }
    }

    private static final class Content {
        /** What is on the disk. */
        byte[] forced = {};

        /** What a force would leave there. */
        byte[] written = {};

        /** What a read gives. */
        byte[] cached = {};
    }

    private final Path directory;
    private final SplittableRandom random;
    private final boolean threaded;
    private final Map<FileChannel, Content> channels = new HashMap<>();
    private final Map<Path, Content> names = new TreeMap<>();
    private final Map<Path, Content> forcedNames = new TreeMap<>();
    private final List<Consumer<Map<Path, Content>>> unforcedNameChanges = new ArrayList<>();
    private final Map<Path, byte[]> earlierMaps = new TreeMap<>();
    private Fault fault = Fault.KILL;
    private String countedKind = "";
    private int operationsLeft;
    private String struckIn = "";

    FaultyDisk(Path directory, SplittableRandom random, boolean threaded) {
        this.directory = directory;
        this.random = random;
        this.threaded = threaded;
    }

    /** Starts a process's life, which the fault ends after some operations whose names start with {@code kind}. */
    synchronized void arm(Fault nextFault, String kind, int operations) throws IOException {
        countedKind = kind;
        fault = nextFault;
        operationsLeft = operations;
        struckIn = "";
        channels.clear();
        earlierMaps.clear();
        for (Path map : maps()) {
            earlierMaps.put(map, Files.readAllBytes(map));
        }
    }

    synchronized void failFromNowOn(Fault nextFault) {
        fault = nextFault;
        operationsLeft = -1;
    }

    /** Returns the operation that the fault first hit, or "". */
    synchronized String struckIn() {
        return struckIn;
    }

    /** Loses any part of what was not forced: changes of names, lengths, sectors, and pages of maps. */
    synchronized void losePower() throws IOException {
        unforcedNameChanges.stream().filter(_ -> random.nextBoolean()).forEach(change -> change.accept(forcedNames));
        unforcedNameChanges.clear();
        for (Path file : names.keySet()) {
            Files.deleteIfExists(file);
        }
        names.clear();
        names.putAll(forcedNames);
        for (Map.Entry<Path, Content> file : names.entrySet()) {
            Content content = file.getValue();
            content.forced = mix(content.forced, content.written, SECTOR);
            content.written = content.forced.clone();
            content.cached = content.forced.clone();
            Files.write(file.getKey(), content.forced);
        }
        for (Path map : maps()) {
            Files.write(map, mix(earlierMaps.getOrDefault(map, new byte[0]), Files.readAllBytes(map), PAGE));
        }
        for (Map.Entry<Path, byte[]> map : earlierMaps.entrySet()) {
            if (!Files.exists(map.getKey()) && random.nextBoolean()) {
                Files.write(map.getKey(), map.getValue());
            }
        }
    }

    @Override
    public Executor newThreads(String job, int count) {
        return threaded ? super.newThreads(job, count) : Runnable::run;
    }

    @Override
    public synchronized FileChannel openForWriting(Path file) throws IOException {
        step("open", false);
        if (!names.containsKey(file)) {
            Content created = new Content();
            changeNames(map -> map.put(file, created));
        }
        FileChannel channel = super.openForWriting(file);
        channels.put(channel, names.get(file));
        return channel;
    }

    @Override
    public synchronized void write(FileChannel file, ByteBuffer bytes, long position) throws IOException {
        if (operationsLeft == 0 && "write".startsWith(countedKind) && bytes.remaining() > SECTOR) {
            record(file, bytes.slice().limit(random.nextInt(bytes.remaining())), position); // a torn write
        }
        step("write", true);
        record(file, bytes, position);
    }

    @Override
    public synchronized void truncate(FileChannel file, long length) throws IOException {
        step("truncate", false);
        super.truncate(file, length);
        Content content = channels.get(file);
        content.written = Arrays.copyOf(content.written, (int) length);
        content.cached = Arrays.copyOf(content.cached, (int) length);
    }

    @Override
    public synchronized void force(FileChannel file) throws IOException {
        Content content = channels.get(file); // none for the lock file
        try {
            step("force", true);
        } catch (IOException e) {
            if (content != null && fault == Fault.FAILED_FORCE) {
                content.written = Arrays.copyOf(mix(content.forced, content.written, SECTOR), content.written.length);
            }
            throw e;
        }
        if (content != null) {
            content.forced = content.written.clone();
        }
    }

    @Override
    public synchronized void rename(Path from, Path to) throws IOException {
        step("rename", false);
        super.rename(from, to);
        Content moved = names.get(from);
        changeNames(map -> {
            map.values().remove(moved);
            map.put(to, moved);
        });
    }

    @Override
    public synchronized void delete(Path file) throws IOException {
        step(file.toString().endsWith(".map") ? "delete map" : "delete", false);
        super.delete(file);
        changeNames(map -> map.remove(file));
    }

    @Override
    public synchronized void forceDirectory(Path forced) throws IOException {
        step("force directory", false);
        unforcedNameChanges.clear();
        forcedNames.clear();
        forcedNames.putAll(names);
    }

    @Override
    public synchronized void requireSpace(Path in, long bytes) throws IOException {
        step("create map", true);
    }

    private void step(String operation, boolean needsSpace) throws IOException {
        if (operation.startsWith(countedKind)) {
            operationsLeft--;
        }
        boolean affected = switch (fault) {
            case KILL, POWER_LOSS -> true;
            case FULL_DISK -> needsSpace;
            case FAILED_FORCE -> operation.equals("force");
        };
        if (operationsLeft < 0 && affected) {
            struckIn = struckIn.isEmpty() ? operation : struckIn;
            throw new IOException(fault.message());
        }
    }

    private void record(FileChannel file, ByteBuffer bytes, long position) throws IOException {
        Content content = channels.get(file);
        int end = (int) position + bytes.remaining();
        int length = Math.max(content.cached.length, end);
        content.cached = Arrays.copyOf(content.cached, length);
        content.written = Arrays.copyOf(content.written, length);
        bytes.get(bytes.position(), content.cached, (int) position, bytes.remaining());
        int dirtyStart = (int) position / SECTOR * SECTOR;
        int dirtyEnd = Math.min(Math.ceilDiv(end, SECTOR) * SECTOR, length);
        System.arraycopy(content.cached, dirtyStart, content.written, dirtyStart, dirtyEnd - dirtyStart);
        super.write(file, bytes, position);
    }

    private void changeNames(Consumer<Map<Path, Content>> change) {
        change.accept(names);
        unforcedNameChanges.add(change);
    }

    private byte[] mix(byte[] old, byte[] recent, int unit) {
        int between = random.nextInt(Math.min(old.length, recent.length), Math.max(old.length, recent.length) + 1);
        byte[] mixed = Arrays.copyOf(old, random.nextInt(3) == 0 ? between : recent.length);
        double kept = new double[] {0, 0.5, 0.97, 1}[random.nextInt(4)];
        int end = Math.min(mixed.length, recent.length);
        for (int at = 0; at < end; at += unit) {
            if (random.nextDouble() < kept) {
                System.arraycopy(recent, at, mixed, at, Math.min(unit, end - at));
            }
        }
        return mixed;
    }

    private List<Path> maps() throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(file -> file.toString().endsWith(".map"))
                    .sorted()
                    .toList();
        }
    }
}
