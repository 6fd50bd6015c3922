package dev.tosval.offheap.internal.map;

import net.openhft.chronicle.map.ChronicleMapBuilder;

/**
 * How much one generation of a map is built to hold.
 *
 * @param generation counts the times that the map has grown, and is part of its file's name
 */
public record MapShape(int generation, long entries, long chunks) {
    /** An account's entry and a balance's each fill one chunk. */
    static final int CHUNK_LENGTH = 80;

    static final int MAX_TIERS_PER_SEGMENT = 1_000;

    private static final int MIN_CHUNKS = 256;

    // With its slack, a segment of this size is indexed by 4-byte slots and fits the L2 cache while it is copied.
    private static final int SEGMENT_CHUNKS = 9_000;
    private static final long LARGE_MAP_CHUNKS = 1 << 19;

    /** Returns a shape with room to spare. Small maps grow fourfold, to spend less time on copying. */
    static MapShape toHold(int generation, long entries, long chunks) {
        int factor = chunks < LARGE_MAP_CHUNKS ? 4 : 2;
        return new MapShape(generation, Math.max(MIN_CHUNKS, factor * entries), Math.max(MIN_CHUNKS, factor * chunks));
    }

    static int chunksOf(int keyLength, int valueLength) {
        int lengthFields = valueLength < 128 ? 2 : 3;
        return Math.ceilDiv(lengthFields + keyLength + valueLength, CHUNK_LENGTH);
    }

    /** Returns a power of two, so that growth sends each segment's entries to only a few new segments. */
    int segments() {
        return Integer.highestOneBit(2 * Math.toIntExact(Math.ceilDiv(chunks, SEGMENT_CHUNKS)) - 1);
    }

    /** Returns a little more than the file will take. */
    long fileLengthBound() {
        return chunks * CHUNK_LENGTH * 3 / 2 + (1 << 16);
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
                .actualChunkSize(CHUNK_LENGTH)
                .actualChunksPerSegmentTier(segmentChunks + segmentChunks / (chunks > 2 * entries ? 4 : 14))
                .maxBloatFactor(MAX_TIERS_PER_SEGMENT);
    }
}
