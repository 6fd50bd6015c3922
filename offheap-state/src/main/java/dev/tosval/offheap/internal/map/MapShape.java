package dev.tosval.offheap.internal.map;

import net.openhft.chronicle.map.ChronicleMapBuilder;

/**
 * How much a map is built to hold.
 *
 * @param chunkLength the unit in which entries take space
 */
public record MapShape(int chunkLength, long entries, long chunks) {
    static final int MAX_TIERS_PER_SEGMENT = 1_000;

    private static final int MIN_ENTRIES = 256;
    private static final int MIN_BYTES = 20_480;

    // With its slack, a segment of this size is indexed by 4-byte slots and fits the L2 cache while it is copied.
    private static final int SEGMENT_CHUNKS = 9_000;
    private static final long LARGE_PART_BYTES = 32 << 20;

    /**
     * Returns a shape with room to spare. Small maps get more, to spend less time on copying. The parts of a table fill
     * at the same rate, so each gets a different margin, and they do not all grow at once.
     */
    static MapShape withRoomFor(MapName name, Load load) {
        int chunkLength = chunkLengthOf(name.table());
        double stagger = name.part() == MapName.WHOLE ? 0.5 : (double) name.part() / PartedMap.PARTS;
        double factor = load.chunks() * chunkLength < LARGE_PART_BYTES ? 3 + 2 * stagger : 2.25 + stagger / 2;
        return new MapShape(
                chunkLength,
                Math.max(MIN_ENTRIES, (long) (factor * load.entries())),
                Math.max(MIN_BYTES / chunkLength, (long) (factor * load.chunks())));
    }

    /** An account or a balance is one chunk. */
    static int chunkLengthOf(int table) {
        return table == RecordMaps.ACCOUNTS || table == RecordMaps.BALANCES ? 80 : 32;
    }

    static int chunksOf(int keyLength, int valueLength, int chunkLength) {
        int lengthFields = valueLength < 128 ? 2 : 3;
        return Math.ceilDiv(lengthFields + keyLength + valueLength, chunkLength);
    }

    boolean holds(Load load) {
        return load.entries() <= entries && load.chunks() <= chunks;
    }

    /** Returns a power of two, so that growth sends each segment's entries to only a few new segments. */
    int segments() {
        return Integer.highestOneBit(2 * Math.toIntExact(Math.ceilDiv(chunks, SEGMENT_CHUNKS)) - 1);
    }

    /** Returns a little more than the file will take. */
    long fileLengthBound() {
        return chunks * chunkLength * 3 / 2 + (1 << 16);
    }

    /** Segments fill unevenly, so each gets some slack; one that overflows even so is given another tier by Chronicle. */
    ChronicleMapBuilder<Slice, Slice> builder() {
        long segmentEntries = Math.ceilDiv(entries, segments());
        long segmentChunks = Math.ceilDiv(chunks, segments());
        return ChronicleSetup.builder()
                .entries(entries)
                .averageKeySize(1)
                .averageValueSize(1)
                .actualSegments(segments())
                .entriesPerSegment(segmentEntries)
                .actualChunkSize(chunkLength)
                .actualChunksPerSegmentTier(segmentChunks + segmentChunks / (chunks > 3 * entries ? 4 : 14))
                .maxBloatFactor(MAX_TIERS_PER_SEGMENT);
    }
}
