package dev.tosval.core.internal.table;

import dev.tosval.core.internal.util.BigEndian;
import dev.tosval.core.internal.util.SeededHash;
import java.util.Arrays;

/**
 * Byte keys to byte values, packed in pages and found by open addressing. A value that fits its old place is written
 * there, so a table of steady size allocates nothing. A key may be held as {@link #ABSENT}, which records a deletion.
 * Many threads may read at once, while none writes.
 *
 * <pre>
 * entry  | i32 room for the value | i32 value length, ABSENT or MOVED | u8 mark | u8 key length | key | value |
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
    private static final int MARK_OFFSET = 8;
    private static final int KEY_LENGTH_OFFSET = 9;
    private static final int KEY_OFFSET = 10;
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

    /** Returns the place of the first {@code keyLength} bytes of {@code key}, or {@link #NOWHERE}. */
    public long find(byte[] key, int keyLength) {
        long slot = slots[slotOf(hash(key, 0, keyLength), key, 0, keyLength)];
        return slot == 0 ? NOWHERE : slot & PLACE_MASK;
    }

    /** Sets a key's value, which may be {@link #ABSENT}, and returns its place. */
    public long put(byte[] key, int keyOffset, int keyLength, byte[] value, int valueOffset, int valueLength) {
        long hash = hash(key, keyOffset, keyLength);
        int index = slotOf(hash, key, keyOffset, keyLength);
        int room = Math.max(valueLength, 0);
        if (slots[index] != 0) {
            long place = slots[index] & PLACE_MASK;
            if (valueLength <= room(place)) {
                setValue(place, value, valueOffset, valueLength);
                return place;
            }
            setValue(place, value, valueOffset, MOVED);
            room += room / 4; // what grew once will grow again
        } else {
            entries++;
        }
        long place = reserve(KEY_OFFSET + keyLength + room);
        byte[] page = page(place);
        BigEndian.putInt(page, offset(place), room);
        BigEndian.putInt(page, offset(place) + LENGTH_OFFSET, 0);
        page[offset(place) + MARK_OFFSET] = 0;
        page[offset(place) + KEY_LENGTH_OFFSET] = (byte) keyLength;
        System.arraycopy(key, keyOffset, page, keyOffset(place), keyLength);
        setValue(place, value, valueOffset, valueLength);
        slots[index] = tag(hash) | place;
        if (entries > slotCount / 8 * 5) {
            resetSlots(2 * slotCount);
            index();
        }
        return place;
    }

    /** Returns what {@link #guessPlace} takes. */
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
        resetSlots(Math.max(MIN_SLOTS, Integer.highestOneBit(3 * entries)));
        rewind();
        dropOutsizedSparePages();
    }

    /** Forgets deleted records and closes the gaps, once they take more than half of the table. */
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
        long tag = tag(hash);
        for (int index = (int) hash & mask; ; index = (index + 1) & mask) {
            long slot = slots[index];
            if (slot == 0 || ((slot & ~PLACE_MASK) == tag && hasKey(slot & PLACE_MASK, key, keyOffset, keyLength))) {
                return index;
            }
        }
    }

    private boolean hasKey(long place, byte[] key, int offset, int length) {
        int at = keyOffset(place);
        return Arrays.equals(page(place), at, at + keyLength(place), key, offset, offset + length);
    }

    private void setValue(long place, byte[] value, int offset, int length) {
        if ((valueLength(place) < 0) != (length < 0)) {
            deadBytes += length < 0 ? size(place) : -size(place);
        }
        BigEndian.putInt(page(place), offset(place) + LENGTH_OFFSET, length);
        if (length > 0) {
            System.arraycopy(value, offset, page(place), valueOffset(place), length);
        }
    }

    private long reserve(int size) {
        int end = pageEnds[lastPage];
        if (end > 0 && (end >= PAGE_LENGTH || size > pages[lastPage].length - end)) {
            end = 0;
            if (++lastPage == pages.length) {
                pages = Arrays.copyOf(pages, 2 * lastPage);
                pageEnds = Arrays.copyOf(pageEnds, 2 * lastPage);
                Arrays.fill(pages, lastPage, pages.length, NO_PAGE);
            }
        }
        if (size > pages[lastPage].length) {
            pages[lastPage] = new byte[Math.max(size, 1 << Math.min(FIRST_PAGE_BITS + lastPage, OFFSET_BITS))];
        }
        pageEnds[lastPage] = end + size;
        usedBytes += size;
        return (long) lastPage << OFFSET_BITS | end;
    }

    private void resetSlots(int count) {
        slotCount = count;
        if (count > slots.length) {
            slots = new long[count];
        } else {
            Arrays.fill(slots, 0, count, 0);
        }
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
        return KEY_OFFSET + page[at + KEY_LENGTH_OFFSET] + BigEndian.getInt(page, at);
    }

    private static int offset(long place) {
        return (int) place & (PAGE_LENGTH - 1);
    }

    private static long tag(long hash) {
        return (hash | TAKEN) & ~PLACE_MASK;
    }
}
