package dev.tosval.core.internal.crypto.cache;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.util.SeededHash;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.StampedLock;

/**
 * Precomputed tables by key, in native memory that is taken as it is needed. Any thread may call any method.
 *
 * <pre>
 * slot:    | ticket | key: 4 words | hash | epoch of last use | unused | table |
 * ticket:  | serial number: 41 bits | is a point: 1 bit | slot: 22 bits |
 * </pre>
 *
 * <p><b>Reading</b> takes no lock; each slot is a sequence lock. A writer clears the ticket, rewrites the slot and then
 * stores a ticket never used before. So whatever a reader saw between {@link #find} and a true {@link #isCurrent} is its
 * key's table, and otherwise must be thrown away.
 *
 * <p><b>Admission.</b> While there is room, a key gets a table at its second sighting. After that time runs in epochs,
 * each of as many misses as there are slots. A key must then be seen three times in one epoch, and can displace only one
 * that has been idle for several. One-time keys therefore change nothing, and too large a working set keeps a steady part.
 */
public final class KeyTableCache implements AutoCloseable {
    /** The ticket of a key that is not here. */
    public static final long ABSENT = 0;

    private static final int TICKET_OFFSET = 0;
    private static final int KEY_OFFSET = 8;
    private static final int HASH_OFFSET = 40;
    private static final int LAST_USE_OFFSET = 48;
    private static final int TABLE_OFFSET = 64;

    private static final int SLOT_BITS = 22;
    private static final long POINT_FLAG = 1L << SLOT_BITS;
    private static final int CHUNK_SLOTS = 512;
    private static final int IDLE_EPOCHS = 4;
    private static final int VICTIM_PROBES = 64;

    private final int tableWords;
    private final long slotBytes;
    private final int capacity;
    private final Arena arena = Arena.ofShared();
    private final StampedLock pins = new StampedLock();
    private final AtomicReferenceArray<MemorySegment> chunks;
    private final SlotIndex index;
    private final Doorkeeper doorkeeper;
    private final AtomicLong hits = new AtomicLong();
    private final AtomicLong misses = new AtomicLong();
    private final AtomicLong missesWhileFull = new AtomicLong();
    private volatile int epoch;

    // Written under this object's lock.
    private volatile int used;
    private volatile long tablesStored;
    private int hand;

    /** A cache whose slots take at most {@code budgetBytes}. Its index adds under 1% of that on the heap. */
    public KeyTableCache(long budgetBytes, int tableWords) {
        this.tableWords = tableWords;
        slotBytes = TABLE_OFFSET + (long) tableWords * Long.BYTES;
        capacity = (int) Math.min(1 << SLOT_BITS, budgetBytes / slotBytes);
        chunks = new AtomicReferenceArray<>(Math.ceilDiv(capacity, CHUNK_SLOTS));
        int cells = Integer.highestOneBit(Math.max(1024, 4 * capacity));
        index = new SlotIndex(cells);
        doorkeeper = new Doorkeeper(cells);
    }

    /** Returns the ticket of the key's table, or {@link #ABSENT}. */
    public long find(Bytes32 key) {
        return confirm(key, guessSlot(key));
    }

    /** The first half of {@link #find}. Doing it for many keys before the second half overlaps their cache misses. */
    public int guessSlot(Bytes32 key) {
        return index.find(hash(key));
    }

    /** The second half of {@link #find}. */
    public long confirm(Bytes32 key, int slot) {
        MemorySegment chunk = slot == SlotIndex.NONE ? null : chunks.get(slot / CHUNK_SLOTS);
        if (chunk == null) {
            return ABSENT;
        }
        long at = offset(slot);
        long ticket = chunk.get(JAVA_LONG, at + TICKET_OFFSET);
        VarHandle.loadLoadFence();
        long difference = (chunk.get(JAVA_LONG, at + KEY_OFFSET) ^ key.word(0))
                | (chunk.get(JAVA_LONG, at + KEY_OFFSET + 8) ^ key.word(1))
                | (chunk.get(JAVA_LONG, at + KEY_OFFSET + 16) ^ key.word(2))
                | (chunk.get(JAVA_LONG, at + KEY_OFFSET + 24) ^ key.word(3));
        if (difference != 0) {
            return ABSENT;
        }
        // Written only when it changes, so that threads can keep sharing the cache line.
        if (chunk.get(JAVA_LONG, at + LAST_USE_OFFSET) != epoch) {
            chunk.set(JAVA_LONG, at + LAST_USE_OFFSET, epoch);
        }
        return ticket;
    }

    /** Whether the slot has not changed since the ticket was found. Ask after reading, and before believing. */
    public boolean isCurrent(long ticket) {
        VarHandle.loadLoadFence();
        return header(slot(ticket), TICKET_OFFSET) == ticket;
    }

    /** Whether the ticket's key is a point; if not, it has no table. */
    public static boolean isPoint(long ticket) {
        return (ticket & POINT_FLAG) != 0;
    }

    /** The address of the ticket's table, which may be read only while the cache is {@linkplain #pin pinned}. */
    public long tableAddress(long ticket) {
        return chunks.get(slot(ticket) / CHUNK_SLOTS).address() + offset(slot(ticket)) + TABLE_OFFSET;
    }

    /** Makes {@link #close} wait for {@link #unpin}, which takes the returned stamp. */
    public long pin() {
        long stamp = pins.readLock();
        if (!arena.scope().isAlive()) {
            pins.unlockRead(stamp);
            throw new IllegalStateException("the key-table cache is closed");
        }
        return stamp;
    }

    public void unpin(long stamp) {
        pins.unlockRead(stamp);
    }

    /** Records a sighting of an absent key, and returns whether to build its table now. */
    public boolean admits(Bytes32 key) {
        long hash = hash(key);
        int sightings = doorkeeper.see(hash, epoch);
        boolean wanted = used < capacity ? sightings >= 2 : sightings >= 3 && capacity > 0 && findVictim(1);
        return wanted && index.canAdd(hash);
    }

    /** Stores a key's table, unless another thread was first or no slot is free or idle. */
    public synchronized void put(Bytes32 key, boolean point, long[] table, int tableOffset) {
        long hash = hash(key);
        int slot = index.canAdd(hash) ? takeSlot() : SlotIndex.NONE;
        if (slot == SlotIndex.NONE) {
            return;
        }
        MemorySegment chunk = chunks.get(slot / CHUNK_SLOTS);
        long at = offset(slot);
        chunk.set(JAVA_LONG, at + TICKET_OFFSET, ABSENT);
        VarHandle.storeStoreFence();
        for (int i = 0; i < 4; i++) {
            chunk.set(JAVA_LONG, at + KEY_OFFSET + (long) i * Long.BYTES, key.word(i));
        }
        chunk.set(JAVA_LONG, at + HASH_OFFSET, hash);
        chunk.set(JAVA_LONG, at + LAST_USE_OFFSET, epoch);
        MemorySegment.copy(table, tableOffset, chunk, JAVA_LONG, at + TABLE_OFFSET, tableWords);
        VarHandle.storeStoreFence();
        long serial = tablesStored + 1;
        chunk.set(JAVA_LONG, at + TICKET_OFFSET, serial << (SLOT_BITS + 1) | (point ? POINT_FLAG : 0) | slot);
        tablesStored = serial;
        index.add(hash, slot);
    }

    /** Counts the checks of one round, and lets time pass. */
    public void count(int withTable, int withoutTable) {
        hits.addAndGet(withTable);
        misses.addAndGet(withoutTable);
        if (withoutTable > 0 && used == capacity && capacity > 0) {
            epoch = (int) (missesWhileFull.addAndGet(withoutTable) / capacity);
        }
    }

    public long hits() {
        return hits.get();
    }

    public long misses() {
        return misses.get();
    }

    public long tablesStored() {
        return tablesStored;
    }

    /** Frees the memory. A thread that still uses it gets an {@link IllegalStateException}. */
    @Override
    public synchronized void close() {
        long stamp = pins.writeLock();
        try {
            if (arena.scope().isAlive()) {
                arena.close();
            }
        } finally {
            pins.unlockWrite(stamp);
        }
    }

    private int takeSlot() {
        int slot = used;
        if (slot < capacity) {
            if (slot % CHUNK_SLOTS == 0) {
                long bytes = Math.min(CHUNK_SLOTS, capacity - slot) * slotBytes;
                chunks.set(slot / CHUNK_SLOTS, arena.allocate(bytes, TABLE_OFFSET));
            }
            used = slot + 1;
            return slot;
        }
        if (capacity == 0 || !findVictim(VICTIM_PROBES)) {
            return SlotIndex.NONE;
        }
        index.remove(header(hand, HASH_OFFSET), hand);
        return hand;
    }

    /** Moves the hand on until it points at an idle slot, and returns whether it does. */
    private synchronized boolean findVictim(int probes) {
        for (int i = 0; i < probes; i++) {
            if (epoch - (int) header(hand, LAST_USE_OFFSET) >= IDLE_EPOCHS) {
                return true;
            }
            hand = (hand + 1) % capacity;
        }
        return false;
    }

    private long header(int slot, int field) {
        return chunks.get(slot / CHUNK_SLOTS).get(JAVA_LONG, offset(slot) + field);
    }

    private long offset(int slot) {
        return slot % CHUNK_SLOTS * slotBytes;
    }

    private static int slot(long ticket) {
        return (int) (ticket & (POINT_FLAG - 1));
    }

    private static long hash(Bytes32 key) {
        return SeededHash.mix(SeededHash.mix(0, key.word(0), key.word(1)), key.word(2), key.word(3));
    }
}
