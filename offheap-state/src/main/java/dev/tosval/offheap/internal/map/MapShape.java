package dev.tosval.offheap.internal.map;

import net.openhft.chronicle.map.ChronicleMapBuilder;

/**
 * How much one generation of a map is built to hold.
 *
 * @param generation counts the times that the map has grown, and is part of its file's name
 * @param chunkLength the unit in which entries take space
 */
public record MapShape(int generation, int chunkLength, long entries, long chunks) {
    static final int MAX_TIERS_PER_SEGMENT = 1_000;

    private static final int MIN_ENTRIES = 256;
    private static final int MIN_BYTES = 20_480;

    // With its slack, a segment of this size is indexed by 4-byte slots and fits the L2 cache while it is copied.
    private static final int SEGMENT_CHUNKS = 9_000;
    private static final long LARGE_MAP_BYTES = 512 << 20;

    static MapShape smallest(int chunkLength) {
        return new MapShape(-1, chunkLength, 0, 0).next(0, 0);
    }

    /** Returns a shape with room to spare. Small maps grow fourfold, to spend less time on copying. */
    MapShape next(long usedEntries, long usedChunks) {
        int factor = usedChunks * chunkLength < LARGE_MAP_BYTES ? 4 : 2;
        return new MapShape(
                generation + 1,
                chunkLength,
                Math.max(MIN_ENTRIES, factor * usedEntries),
                Math.max(MIN_BYTES / chunkLength, factor * usedChunks));
    }

    int chunksOf(int keyLength, int valueLength) {
        int lengthFields = valueLength < 128 ? 2 : 3;
        return Math.ceilDiv(lengthFields + keyLength + valueLength, chunkLength);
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
