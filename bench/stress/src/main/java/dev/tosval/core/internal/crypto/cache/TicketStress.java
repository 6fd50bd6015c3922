package dev.tosval.core.internal.crypto.cache;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.tosval.core.bytes.Bytes32;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.stream.LongStream;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** A table is replaced while it is read. What a ticket that is still current vouches for is its own key's table. */
@JCStressTest
@Outcome(
        id = {"own table", "no ticket", "stale ticket"},
        expect = ACCEPTABLE,
        desc = "The reader knows what it has.")
@Outcome(expect = FORBIDDEN, desc = "A current ticket for another key's table.")
@State
public class TicketStress {
    private static final int WORDS = 16;
    private static final Bytes32 OLD_KEY = Bytes32.fromHex("01".repeat(32));
    private static final Bytes32 NEW_KEY = Bytes32.fromHex("02".repeat(32));
    private static final long[] OLD_TABLE =
            LongStream.generate(() -> 1).limit(WORDS).toArray();
    private static final long[] NEW_TABLE =
            LongStream.generate(() -> 2).limit(WORDS).toArray();

    @SuppressWarnings("restricted") // the kernel reads tables by address too
    private static final MemorySegment MEMORY = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

    private final Slots slots = new Slots(Arena.ofAuto(), 1, WORDS);

    public TicketStress() {
        slots.write(0, OLD_KEY, true, OLD_TABLE, 0, 0);
    }

    @Actor
    public void replace() {
        slots.write(0, NEW_KEY, true, NEW_TABLE, 0, 0);
    }

    @Actor
    public void read(L_Result result) {
        String old = read(OLD_KEY, 1);
        result.r1 = old.equals("no ticket") ? read(NEW_KEY, 2) : old;
    }

    private String read(Bytes32 key, long expectedWord) {
        long ticket = slots.ticket(0, key, 0);
        if (ticket == Slots.NO_TICKET) {
            return "no ticket";
        }
        boolean own = true;
        for (int word = 0; word < WORDS; word++) {
            own &= MEMORY.get(JAVA_LONG, slots.tableAddress(ticket) + (long) word * Long.BYTES) == expectedWord;
        }
        return !slots.isCurrent(ticket) ? "stale ticket" : own ? "own table" : "foreign table";
    }
}
