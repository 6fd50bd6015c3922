package dev.tosval.core.internal.crypto.cache;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.tosval.core.bytes.Bytes32;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The places for tables, allocated a chunk at a time. Tables are in native memory and start on page boundaries, and
 * their headers lie close together on the heap, because each further page that a lookup visits costs a TLB miss.
 *
 * <pre>
 * header:  | ticket | key: 4 words | epoch of last use | uses |
 * ticket:  | serial number: 41 bits | is a point: 1 bit | slot: 22 bits |
 * </pre>
 *
 * <p>One thread writes at a time, and readers take no lock: each slot is a sequence lock. The writer clears the ticket,
 * rewrites the slot and then stores a ticket never used before. So what a reader saw between getting a ticket and finding
 * it still current belongs to that ticket's key.
 */
final class Slots {
    static final long NO_TICKET = 0;
    static final int MAX_SLOTS = 1 << 22;
    static final long POINT_FLAG = MAX_SLOTS;
    static final int HEADER_BYTES = 7 * Long.BYTES;

    private static final int TICKET = 0;
    private static final int KEY = 1;
    private static final int LAST_USE = 5;
    private static final int USES = 6;
    private static final int HEADER_WORDS = HEADER_BYTES / Long.BYTES;
    static final int CHUNK_SLOTS = 512; // whole huge pages, for either size of table
    private static final int PAGE_BYTES = 4096;

    private final Arena arena;
    private final int capacity;
    private final int tableWords;
    private final AtomicReferenceArray<Chunk> chunks;
    private volatile long writes;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Chunk(long[] headers, MemorySegment tables, long address) {}

    Slots(Arena arena, int capacity, int tableWords) {
        this.arena = arena;
        this.capacity = capacity;
        this.tableWords = tableWords;
        chunks = new AtomicReferenceArray<>(Math.ceilDiv(capacity, CHUNK_SLOTS));
    }

    /** Returns the slot's ticket if it holds this key, and then notes the use. */
    long ticket(int slot, Bytes32 key, int epoch) {
        Chunk chunk = chunks.get(slot / CHUNK_SLOTS);
        if (chunk == null) {
            return NO_TICKET;
        }
        long[] headers = chunk.headers;
        int at = header(slot);
        long ticket = headers[at + TICKET];
        VarHandle.loadLoadFence();
        long difference = (headers[at + KEY] ^ key.word(0))
                | (headers[at + KEY + 1] ^ key.word(1))
                | (headers[at + KEY + 2] ^ key.word(2))
                | (headers[at + KEY + 3] ^ key.word(3));
        if (difference != 0) {
            return NO_TICKET;
        }
        // Written only when it changes, so that threads can keep sharing the cache line.
        if (headers[at + LAST_USE] != epoch) {
            headers[at + LAST_USE] = epoch;
        }
        return ticket;
    }

    boolean isCurrent(long ticket) {
        VarHandle.loadLoadFence();
        int slot = slot(ticket);
        return chunk(slot).headers[header(slot) + TICKET] == ticket;
    }

    /** Racy, which at worst loses a use or gives one to the slot's next key. */
    int countUse(long ticket) {
        int slot = slot(ticket);
        return (int) ++chunk(slot).headers[header(slot) + USES];
    }

    long tableAddress(long ticket) {
        int slot = slot(ticket);
        return chunk(slot).address + tableOffset(slot);
    }

    int lastUse(int slot) {
        return (int) chunk(slot).headers[header(slot) + LAST_USE];
    }

    /** One word of the key in a slot. For the writer only. */
    long keyWord(int slot, int index) {
        return chunk(slot).headers[header(slot) + KEY + index];
    }

    long writes() {
        return writes;
    }

    void write(int slot, Bytes32 key, boolean point, long[] table, int offset, int epoch) {
        Chunk chunk = chunks.get(slot / CHUNK_SLOTS);
        if (chunk == null) {
            chunk = newChunk(slot);
            chunks.set(slot / CHUNK_SLOTS, chunk);
        }
        long[] headers = chunk.headers;
        int at = header(slot);
        headers[at + TICKET] = NO_TICKET;
        VarHandle.storeStoreFence();
        for (int i = 0; i < 4; i++) {
            headers[at + KEY + i] = key.word(i);
        }
        headers[at + LAST_USE] = epoch;
        headers[at + USES] = 0;
        MemorySegment.copy(table, offset, chunk.tables, JAVA_LONG, tableOffset(slot), tableWords);
        // A full fence, because a bulk copy may use stores that a plain one does not order.
        VarHandle.fullFence();
        long serial = writes + 1;
        headers[at + TICKET] = serial * 2 * MAX_SLOTS + (point ? POINT_FLAG : 0) + slot;
        writes = serial;
    }

    private Chunk newChunk(int firstSlot) {
        int slots = Math.min(CHUNK_SLOTS, capacity - firstSlot);
        long bytes = (long) slots * tableWords * Long.BYTES;
        // A cache that never outgrows its first chunk is spared the linking.
        MemorySegment tables = firstSlot > 0 && HugePages.AVAILABLE && bytes % HugePages.PAGE_BYTES == 0
                ? HugePages.allocate(arena, bytes / HugePages.PAGE_BYTES)
                : arena.allocate(bytes, PAGE_BYTES);
        return new Chunk(new long[slots * HEADER_WORDS], tables, tables.address());
    }

    private Chunk chunk(int slot) {
        return chunks.get(slot / CHUNK_SLOTS);
    }

    private long tableOffset(int slot) {
        return (long) (slot % CHUNK_SLOTS) * tableWords * Long.BYTES;
    }

    private static int header(int slot) {
        return slot % CHUNK_SLOTS * HEADER_WORDS;
    }

    private static int slot(long ticket) {
        return (int) ticket & (MAX_SLOTS - 1);
    }
}
