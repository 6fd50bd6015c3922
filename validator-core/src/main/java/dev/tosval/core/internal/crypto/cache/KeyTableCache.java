package dev.tosval.core.internal.crypto.cache;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.primitive.SeededHash;
import java.lang.foreign.Arena;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/**
 * Precomputed tables by key, in native memory that is taken as it is needed. Any thread may call any method.
 *
 * <p><b>Reading.</b> A table can be replaced while it is being read. Whatever a reader saw between {@link #find} and a
 * true {@link #isCurrent} is its key's table; after a false one it must be thrown away.
 *
 * <p><b>Admission.</b> While there is room, a key gets a table at its second sighting. After that, time runs in epochs,
 * each of as many misses as there are slots. A key must be seen three times in one epoch, and can displace only one that
 * has been idle for several. So one-time keys change nothing, and of too large a working set a steady part stays.
 */
public final class KeyTableCache implements AutoCloseable {
    /** The ticket of a key that is not here. */
    public static final long ABSENT = Slots.NO_TICKET;

    private static final int IDLE_EPOCHS = 4;
    private static final int VICTIM_PROBES = 64;

    /** Whether a key can get a table the first time that it is seen. */
    public enum FirstSighting {
        NEVER,
        /** While there is room, and new keys have lately been coming back. */
        IF_KEYS_RETURN
    }

    private final int capacity;
    private final @Nullable ReturnRate returnRate;
    private final Arena arena = Arena.ofShared();
    private final StampedLock pins = new StampedLock();
    private final Slots slots;
    private final Doorkeeper doorkeeper;
    private final AtomicLong hits = new AtomicLong();
    private final AtomicLong misses = new AtomicLong();
    private final AtomicLong missesWhileFull = new AtomicLong();
    private volatile int epoch;

    // Written under this object's lock.
    private volatile SlotIndex index = new SlotIndex(0);
    private volatile int used;
    private int hand;

    /** A cache whose tables and headers take at most {@code budgetBytes}. */
    public KeyTableCache(long budgetBytes, int tableWords) {
        this(budgetBytes, tableWords, FirstSighting.NEVER);
    }

    public KeyTableCache(long budgetBytes, int tableWords, FirstSighting firstSighting) {
        returnRate = firstSighting == FirstSighting.NEVER ? null : new ReturnRate();
        long slotBytes = Slots.HEADER_BYTES + (long) tableWords * Long.BYTES;
        capacity = (int) Math.min(Slots.MAX_SLOTS, budgetBytes / slotBytes);
        slots = new Slots(arena, capacity, tableWords);
        doorkeeper = new Doorkeeper(Integer.highestOneBit(Math.max(1024, 4 * capacity)));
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
        return slot == SlotIndex.NONE ? ABSENT : slots.ticket(slot, key, epoch);
    }

    /** Whether the slot has not changed since the ticket was found. Ask after reading, and before believing. */
    public boolean isCurrent(long ticket) {
        return slots.isCurrent(ticket);
    }

    /** Counts a use of the ticket's table, and returns about how many there have been. */
    public int countUse(long ticket) {
        return slots.countUse(ticket);
    }

    /** Whether the ticket is that of a point. Only those have tables. */
    public static boolean isPoint(long ticket) {
        return (ticket & Slots.POINT_FLAG) != 0;
    }

    /** The address of the ticket's table, which may be read only while the cache is {@linkplain #pin pinned}. */
    public long tableAddress(long ticket) {
        return slots.tableAddress(ticket);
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
        boolean wanted = used < capacity ? isLikelyToReturn(hash, sightings) : sightings >= 3 && findVictim(1);
        return wanted && index.canAdd(hash);
    }

    /** Stores a key's table, unless another thread was first or no slot is free or idle. */
    public synchronized void put(Bytes32 key, boolean point, long[] table, int tableOffset) {
        long hash = hash(key);
        if (!index.canAdd(hash)) {
            return;
        }
        if (used < capacity) {
            slots.write(used, key, point, table, tableOffset, epoch);
            index.add(hash, used);
            used = used + 1;
            growIndex();
        } else if (findVictim(VICTIM_PROBES)) {
            index.remove(hash(hand), hand);
            slots.write(hand, key, point, table, tableOffset, epoch);
            index.add(hash, hand);
        }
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
        return slots.writes();
    }

    /** Frees the memory. A thread that still uses it gets an {@link IllegalStateException}. */
    @Override
    public void close() {
        long stamp = pins.writeLock();
        try {
            freeMemory();
        } finally {
            pins.unlockWrite(stamp);
        }
    }

    private synchronized void freeMemory() {
        if (arena.scope().isAlive()) {
            arena.close();
        }
    }

    private boolean isLikelyToReturn(long hash, int sightings) {
        boolean expected = returnRate != null && returnRate.expectsAgain(hash, sightings);
        return expected || sightings >= 2;
    }

    /** The index grows with the population, since a sparse one would cost every lookup a TLB miss. */
    private void growIndex() {
        if (used > index.capacity()) {
            SlotIndex larger = new SlotIndex(used);
            for (int slot = 0; slot < used; slot++) {
                larger.add(hash(slot), slot);
            }
            index = larger;
        }
    }

    /** Moves the hand on until it points at an idle slot, and returns whether it does. */
    private synchronized boolean findVictim(int probes) {
        for (int i = 0; i < Math.min(probes, capacity); i++) {
            if (epoch - slots.lastUse(hand) >= IDLE_EPOCHS) {
                return true;
            }
            hand = (hand + 1) % capacity;
        }
        return false;
    }

    private long hash(int slot) {
        return hash(slots.keyWord(slot, 0), slots.keyWord(slot, 1), slots.keyWord(slot, 2), slots.keyWord(slot, 3));
    }

    private static long hash(Bytes32 key) {
        return hash(key.word(0), key.word(1), key.word(2), key.word(3));
    }

    private static long hash(long word0, long word1, long word2, long word3) {
        return SeededHash.mix(SeededHash.mix(0, word0, word1), word2, word3);
    }
}
