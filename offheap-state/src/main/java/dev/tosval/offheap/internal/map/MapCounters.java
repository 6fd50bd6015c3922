package dev.tosval.offheap.internal.map;

import net.openhft.chronicle.bytes.BytesStore;
import net.openhft.chronicle.hash.VanillaGlobalMutableState;

/**
 * The five counters at the head of every Chronicle map. Chronicle would write this class at run time and compile it
 * with javac, which takes over a second; {@link ChronicleSetup} offers it this one, which has the same layout.
 *
 * <pre>
 * | u24 extra tier bulks | u40 first free tier | u40 extra tiers in use | u32 segment headers offset | u63 size |    little-endian
 * </pre>
 */
@SuppressWarnings("rawtypes") // Chronicle's Byteable uses the raw type
public class MapCounters implements VanillaGlobalMutableState {
    private static final int BULKS_OFFSET = 0;
    private static final int FIRST_FREE_TIER_OFFSET = 3;
    private static final int TIERS_IN_USE_OFFSET = 8;
    private static final int SEGMENT_HEADERS_OFFSET = 13;
    private static final int SIZE_OFFSET = 17;
    private static final int LENGTH = 25;

    private BytesStore<?, ?> bytes = BytesStore.empty();
    private long start;

    @Override
    public int getAllocatedExtraTierBulks() {
        return (int) get(BULKS_OFFSET, FIRST_FREE_TIER_OFFSET);
    }

    @Override
    public void setAllocatedExtraTierBulks(int bulks) {
        set(BULKS_OFFSET, FIRST_FREE_TIER_OFFSET, bulks);
    }

    @Override
    public long getFirstFreeTierIndex() {
        return get(FIRST_FREE_TIER_OFFSET, TIERS_IN_USE_OFFSET);
    }

    @Override
    public void setFirstFreeTierIndex(long index) {
        set(FIRST_FREE_TIER_OFFSET, TIERS_IN_USE_OFFSET, index);
    }

    @Override
    public long getExtraTiersInUse() {
        return get(TIERS_IN_USE_OFFSET, SEGMENT_HEADERS_OFFSET);
    }

    @Override
    public void setExtraTiersInUse(long tiers) {
        set(TIERS_IN_USE_OFFSET, SEGMENT_HEADERS_OFFSET, tiers);
    }

    @Override
    public long getSegmentHeadersOffset() {
        return get(SEGMENT_HEADERS_OFFSET, SIZE_OFFSET);
    }

    @Override
    public void setSegmentHeadersOffset(long offset) {
        set(SEGMENT_HEADERS_OFFSET, SIZE_OFFSET, offset);
    }

    @Override
    public long getDataStoreSize() {
        return get(SIZE_OFFSET, LENGTH);
    }

    @Override
    public void setDataStoreSize(long size) {
        set(SIZE_OFFSET, LENGTH, size);
    }

    @Override
    public long addDataStoreSize(long addition) {
        setDataStoreSize(getDataStoreSize() + addition);
        return getDataStoreSize();
    }

    @Override
    public void bytesStore(BytesStore store, long offset, long length) {
        bytes = store;
        start = offset;
    }

    @Override
    public BytesStore<?, ?> bytesStore() {
        return bytes;
    }

    @Override
    public long offset() {
        return start;
    }

    @Override
    public long maxSize() {
        return LENGTH;
    }

    private long get(int from, int to) {
        long value = 0;
        for (int at = to - 1; at >= from; at--) {
            value = value << Byte.SIZE | bytes.readUnsignedByte(start + at);
        }
        return value;
    }

    private void set(int from, int to, long value) {
        for (int at = from; at < to; at++) {
            bytes.writeByte(start + at, (byte) (value >>> (Byte.SIZE * (at - from))));
        }
    }
}
