package dev.tosval.core.internal.table;

import dev.tosval.core.internal.primitive.BigEndian;
import dev.tosval.core.internal.primitive.SeededHash;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * Byte keys to byte values, packed in pages and found by open addressing. A value that fits its old place is written
 * there, so a table of steady size allocates nothing. A key may be held as {@link #ABSENT}, which records a deletion.
 * Agrona's maps would need an object for each key and value.
 *
 * <p>One thread at a time writes. Others may read meanwhile, if they check afterwards that the layout and the entry
 * stayed as they were; until then, what they get may be nonsense or an exception. A version is odd during a change.
 *
 * <pre>
 * entry  | i32 room for the value | i32 value length, ABSENT or MOVED | i32 version | u8 mark | u8 key length | key | value |
 *        padded to 4 bytes, so that its numbers are read whole
 * slot   | 24 bits of the hash | 1 | 21 bits page | 18 bits offset |    or 0 when free
 * </pre>
 *
 * A <i>place</i> names an entry until the table is cleared or compacted, or the entry outgrows it.
 */
public final class RecordTable {
    /** The value length of a deleted record. */
    public static final int ABSENT = -1;

    /** The place of no entry. */
    public static final long NOWHERE = -1;

    private static final int MOVED = -2;
    private static final int LENGTH_OFFSET = 4;
    private static final int VERSION_OFFSET = 8;
    private static final int MARK_OFFSET = 12;
    private static final int KEY_LENGTH_OFFSET = 13;
    private static final int KEY_OFFSET = 14;
    private static final int OFFSET_BITS = 18;
    private static final int PAGE_LENGTH = 1 << OFFSET_BITS;
    private static final int FIRST_PAGE_BITS = 9;
    private static final int MAX_SPARE_OUTSIZED_BYTES = 4 << 20;
    private static final int CACHE_LINE = 64;
    private static final int MIN_SLOTS = 16;
    private static final long TAKEN = 1L << 39;
    private static final long PLACE_MASK = TAKEN - 1;
    private static final byte[] NO_PAGE = {};

    private long[] slots = new long[MIN_SLOTS];

    /** Only this many slots are in use, so that a table that was once large can again be small in the CPU's caches. */
    private int slotCount = MIN_SLOTS;

    private byte[][] pages = {NO_PAGE};
    private int[] pageEnds = {0};
    private int lastPage;
    private int entries;
    private long usedBytes;
    private long deadBytes;

    /** Counts changes to the arrays above, and to the places of all entries. */
    private volatile int layoutVersion;

    /** Returns the place of the first {@code keyLength} bytes of {@code key}, or {@link #NOWHERE}. */
    public long find(byte[] key, int keyLength) {
        return find(hash(key, 0, keyLength), key, keyLength);
    }

    /** The same, for a key whose {@link #hash} is known. */
    public long find(long hash, byte[] key, int keyLength) {
        int mask = slotCount - 1;
        for (int index = (int) hash & mask, probes = 0; probes <= mask; index = (index + 1) & mask, probes++) {
            long slot = slots[index];
            VarHandle.acquireFence();
            if (slot == 0) {
                break;
            }
            if (holds(slot, hash, key, 0, keyLength)) {
                return slot & PLACE_MASK;
            }
        }
        return NOWHERE;
    }

    public int layoutVersion() {
        return layoutVersion;
    }

    /** Returns whether all that was read since {@link #layoutVersion} saw one layout. */
    public boolean layoutStayed(int version) {
        VarHandle.acquireFence();
        return version % 2 == 0 && layoutVersion == version;
    }

    public int entryVersion(long place) {
        int version = BigEndian.getInt(page(place), offset(place) + VERSION_OFFSET);
        VarHandle.acquireFence();
        return version;
    }

    /** Returns whether all that was read since {@link #entryVersion} saw one value. */
    public boolean entryStayed(long place, int version) {
        VarHandle.acquireFence();
        return version % 2 == 0 && entryVersion(place) == version;
    }

    /** Sets a key's value, which may be {@link #ABSENT}, and returns its place. */
    public long put(byte[] key, int keyOffset, int keyLength, byte[] value, int valueOffset, int valueLength) {
        return put(hash(key, keyOffset, keyLength), key, keyOffset, keyLength, value, valueOffset, valueLength);
    }

    /** The same, for a key whose {@link #hash} is known. */
    public long put(
            long hash, byte[] key, int keyOffset, int keyLength, byte[] value, int valueOffset, int valueLength) {
        int index = slotOf(hash, key, keyOffset, keyLength);
        long old = slots[index] == 0 ? NOWHERE : slots[index] & PLACE_MASK;
        if (old != NOWHERE && valueLength <= room(old)) {
            setValue(old, value, valueOffset, valueLength);
            return old;
        }
        int room = Math.max(valueLength, 0);
        long place =
                newEntry(key, keyOffset, keyLength, old == NOWHERE ? room : room + room / 4); // what grew will again
        setValue(place, value, valueOffset, valueLength);
        VarHandle.storeStoreFence();
        slots[index] = tag(hash) | place;
        if (old != NOWHERE) {
            setValue(old, value, valueOffset, MOVED);
        } else if (++entries > slotCount / 8 * 5) {
            changeLayout(() -> {
                resetSlots(2 * slotCount);
                index();
            });
        }
        return place;
    }

    /** Returns the hash that other methods take. */
    public static long hash(byte[] key, int keyOffset, int keyLength) {
        return SeededHash.of(key, keyOffset, keyLength);
    }

    /** Returns where a key probably is, or {@link #NOWHERE}, without reading any entry. */
    public long guessPlace(long hash) {
        int mask = slotCount - 1;
        for (int index = (int) hash & mask; slots[index] != 0; index = (index + 1) & mask) {
            if ((slots[index] & ~PLACE_MASK) == tag(hash)) {
                return slots[index] & PLACE_MASK;
            }
        }
        return NOWHERE;
    }

    /** Reads a key's first slot, to bring it into the CPU's caches. The result means nothing. */
    public long touchSlot(long hash) {
        return slots[(int) hash & (slotCount - 1)];
    }

    /** Reads an entry's first three cache lines, which hold all of an account, in the same way. */
    public int touchEntry(long place) {
        byte[] page = page(place);
        int at = offset(place);
        int last = page.length - 1;
        return page[at] + page[Math.min(at + CACHE_LINE, last)] + page[Math.min(at + 2 * CACHE_LINE, last)];
    }

    /** Sets or clears a flag that the table keeps for its user, and returns whether that changed it. Readers may go on. */
    public boolean mark(long place, boolean marked) {
        byte[] page = page(place);
        boolean was = page[offset(place) + MARK_OFFSET] != 0;
        page[offset(place) + MARK_OFFSET] = (byte) (marked ? 1 : 0);
        return was != marked;
    }

    /** Returns whether the entry that was here has outgrown this place. */
    public boolean hasMoved(long place) {
        return valueLength(place) == MOVED;
    }

    /** Returns the place of the oldest entry, or {@link #NOWHERE}. */
    public long first() {
        return skipMoved(0, 0);
    }

    /** Returns the place of the entry after this one, or {@link #NOWHERE}. */
    public long next(long place) {
        return skipMoved((int) (place >>> OFFSET_BITS), offset(place) + size(place));
    }

    /** Returns the array that holds an entry's key and value. */
    public byte[] page(long place) {
        return pages[(int) (place >>> OFFSET_BITS)];
    }

    public int keyOffset(long place) {
        return offset(place) + KEY_OFFSET;
    }

    public int keyLength(long place) {
        return page(place)[offset(place) + KEY_LENGTH_OFFSET];
    }

    public int valueOffset(long place) {
        return keyOffset(place) + keyLength(place);
    }

    /** Returns the length of the value, or {@link #ABSENT}. */
    public int valueLength(long place) {
        return BigEndian.getInt(page(place), offset(place) + LENGTH_OFFSET);
    }

    /** Returns the bytes that entries take, the deleted and the moved included. */
    public long usedBytes() {
        return usedBytes;
    }

    /** Returns the number of keys, the deleted included. */
    public int entries() {
        return entries;
    }

    /** Empties the table, ready for as many entries as it had. It keeps its memory, but for an excess of outsized pages. */
    public void clear() {
        changeLayout(() -> {
            resetSlots(Math.max(MIN_SLOTS, Integer.highestOneBit(3 * entries)));
            rewind();
            dropOutsizedSparePages();
        });
    }

    /** Forgets deleted records and closes the gaps, once they take more than half of the table. Nobody may read meanwhile. */
    public void compactIfSparse() {
        if (deadBytes <= usedBytes / 2 + PAGE_LENGTH) {
            return;
        }
        int[] oldEnds = Arrays.copyOf(pageEnds, lastPage + 1);
        byte[][] oldPages = pages.clone();
        rewind();
        // An entry never lands past where it was, so nothing unread is overwritten.
        for (int number = 0; number < oldEnds.length; number++) {
            byte[] page = oldPages[number];
            for (int at = 0, size; at < oldEnds[number]; at += size) {
                size = size(page, at);
                if (BigEndian.getInt(page, at + LENGTH_OFFSET) >= 0) {
                    long place = reserve(size);
                    System.arraycopy(page, at, page(place), offset(place), size);
                    entries++;
                }
            }
        }
        dropOutsizedSparePages();
        resetSlots(slotCount);
        index();
    }

    private int slotOf(long hash, byte[] key, int keyOffset, int keyLength) {
        int mask = slotCount - 1;
        for (int index = (int) hash & mask; ; index = (index + 1) & mask) {
            long slot = slots[index];
            if (slot == 0 || holds(slot, hash, key, keyOffset, keyLength)) {
                return index;
            }
        }
    }

    private boolean holds(long slot, long hash, byte[] key, int offset, int length) {
        if ((slot & ~PLACE_MASK) != tag(hash)) {
            return false;
        }
        long place = slot & PLACE_MASK;
        int at = keyOffset(place);
        return Arrays.equals(page(place), at, at + keyLength(place), key, offset, offset + length);
    }

    private void setValue(long place, byte[] value, int offset, int length) {
        if ((valueLength(place) < 0) != (length < 0)) {
            deadBytes += length < 0 ? size(place) : -size(place);
        }
        byte[] page = page(place);
        int version = BigEndian.getInt(page, offset(place) + VERSION_OFFSET);
        VarHandle.storeStoreFence();
        BigEndian.putInt(page, offset(place) + VERSION_OFFSET, version + 1);
        VarHandle.storeStoreFence();
        BigEndian.putInt(page, offset(place) + LENGTH_OFFSET, length);
        if (length > 0) {
            System.arraycopy(value, offset, page, valueOffset(place), length);
        }
        VarHandle.storeStoreFence();
        BigEndian.putInt(page, offset(place) + VERSION_OFFSET, version + 2);
    }

    private long newEntry(byte[] key, int keyOffset, int keyLength, int room) {
        long place = reserve(size(keyLength, room));
        byte[] page = page(place);
        BigEndian.putInt(page, offset(place), room);
        BigEndian.putInt(page, offset(place) + LENGTH_OFFSET, 0);
        BigEndian.putInt(page, offset(place) + VERSION_OFFSET, 0);
        page[offset(place) + MARK_OFFSET] = 0;
        page[offset(place) + KEY_LENGTH_OFFSET] = (byte) keyLength;
        System.arraycopy(key, keyOffset, page, keyOffset(place), keyLength);
        return place;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // there is one writer
    private void changeLayout(Runnable change) {
        layoutVersion++;
        VarHandle.storeStoreFence();
        try {
            change.run();
        } finally {
            layoutVersion++;
        }
    }

    private void allocateLastPage(int size) {
        if (lastPage == pages.length) {
            pages = Arrays.copyOf(pages, 2 * lastPage);
            pageEnds = Arrays.copyOf(pageEnds, 2 * lastPage);
            Arrays.fill(pages, lastPage, pages.length, NO_PAGE);
        }
        pages[lastPage] = new byte[Math.max(size, 1 << Math.min(FIRST_PAGE_BITS + lastPage, OFFSET_BITS))];
    }

    private long reserve(int size) {
        int end = pageEnds[lastPage];
        if (end > 0 && (end >= PAGE_LENGTH || size > pages[lastPage].length - end)) {
            end = 0;
            lastPage++;
        }
        if (lastPage == pages.length || size > pages[lastPage].length) {
            changeLayout(() -> allocateLastPage(size));
        }
        pageEnds[lastPage] = end + size;
        usedBytes += size;
        return (long) lastPage << OFFSET_BITS | end;
    }

    private void resetSlots(int count) {
        if (count > slots.length) {
            slots = new long[count];
        } else {
            Arrays.fill(slots, 0, count, 0);
        }
        slotCount = count;
    }

    private void index() {
        int mask = slotCount - 1;
        for (long place = first(); place != NOWHERE; place = next(place)) {
            long hash = hash(page(place), keyOffset(place), keyLength(place));
            int index = (int) hash & mask;
            while (slots[index] != 0) {
                index = (index + 1) & mask;
            }
            slots[index] = tag(hash) | place;
        }
    }

    private long skipMoved(int firstPage, int firstOffset) {
        for (int number = firstPage, at = firstOffset; number <= lastPage; number++, at = 0) {
            for (; at < pageEnds[number]; at += size(pages[number], at)) {
                if (BigEndian.getInt(pages[number], at + LENGTH_OFFSET) != MOVED) {
                    return (long) number << OFFSET_BITS | at;
                }
            }
        }
        return NOWHERE;
    }

    private void rewind() {
        Arrays.fill(pageEnds, 0);
        lastPage = 0;
        entries = 0;
        usedBytes = 0;
        deadBytes = 0;
    }

    private void dropOutsizedSparePages() {
        long spareBytes = 0;
        for (int number = 0; number < pages.length; number++) {
            if (pageEnds[number] == 0 && pages[number].length > PAGE_LENGTH) {
                spareBytes += pages[number].length;
                if (spareBytes > MAX_SPARE_OUTSIZED_BYTES) {
                    pages[number] = NO_PAGE;
                }
            }
        }
    }

    private int room(long place) {
        return BigEndian.getInt(page(place), offset(place));
    }

    private int size(long place) {
        return size(page(place), offset(place));
    }

    private static int size(byte[] page, int at) {
        return size(page[at + KEY_LENGTH_OFFSET], BigEndian.getInt(page, at));
    }

    private static int size(int keyLength, int room) {
        return (KEY_OFFSET + keyLength + room + Integer.BYTES - 1) & -Integer.BYTES;
    }

    private static int offset(long place) {
        return (int) place & (PAGE_LENGTH - 1);
    }

    private static long tag(long hash) {
        return (hash | TAKEN) & ~PLACE_MASK;
    }
}
