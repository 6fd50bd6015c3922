package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.curve.Scalar;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * Recovers the encoded commitments R = s H - e A of a round of signatures. Owned by one thread.
 *
 * <p>For each group, set its lanes and call {@link #sumHot} or {@link #sumCold}; then {@link #finish} the round and
 * {@link #encode} each group. Lanes never affect each other, so one that is not set just computes something unused. The
 * sums are really R/2, which {@link LaneEncoder} doubles.
 */
public final class Commitments {
    /** The words that {@link #encode} writes for each lane. */
    public static final int WORDS = LaneValues.WORDS;

    private static final long GENERATOR_TABLE = offHeap(CombBuilder.generatorTable());

    private final CombReader generator = new CombReader(Comb.GENERATOR);
    private final CombReader hotKeys = new CombReader(Comb.KEY);
    private final WindowTable coldKeys = new WindowTable();
    private final LaneDecoder decoder = new LaneDecoder();
    private final LanePoint sum = new LanePoint();
    private final LaneAddend sharedSH = new LaneAddend(false);
    private final LaneEncoder encoder;
    private boolean shared;

    public Commitments(int maxGroups) {
        encoder = new LaneEncoder(maxGroups);
        for (int lane = 0; lane < COUNT; lane++) {
            generator.setTable(lane, GENERATOR_TABLE);
        }
    }

    /** From now on each lane has a signature of its own. */
    public void separateSignatures() {
        shared = false;
    }

    /** From now on every lane has this signature, so s H and the digits of e are computed once, here. */
    public void shareSignature(byte[] signature, int offset) {
        for (int lane = 0; lane < COUNT; lane++) {
            generator.setScalar(lane, signature, offset);
            hotKeys.setScalar(lane, signature, offset + Scalar.LENGTH);
            coldKeys.setScalar(lane, signature, offset + Scalar.LENGTH);
        }
        hotKeys.recode();
        openGenerator();
        sum.start(generator.next());
        for (int bit = generator.steps() - 2; bit >= 0; bit--) {
            sum.twice();
            sum.add(generator.next());
        }
        sum.toAddend(sharedSH, LaneField.PLUS);
        shared = true;
    }

    /** Gives a lane its signature and its key's table, whose memory must stay allocated until the group is summed. */
    public void setHot(int lane, long tableAddress, byte[] signature, int offset) {
        hotKeys.setTable(lane, tableAddress);
        if (!shared) {
            generator.setScalar(lane, signature, offset);
            hotKeys.setScalar(lane, signature, offset + Scalar.LENGTH);
        }
    }

    /** Gives a lane its key and its signature. */
    public void setCold(int lane, Bytes32 key, byte[] signature, int offset) {
        decoder.setKey(lane, key);
        if (!shared) {
            generator.setScalar(lane, signature, offset);
            coldKeys.setScalar(lane, signature, offset + Scalar.LENGTH);
        }
    }

    /** Computes a group whose first {@code lanes} lanes have tables. Whatever a table holds, it harms no other lane. */
    public void sumHot(int group, int lanes) {
        if (!shared) {
            hotKeys.recode();
            openGenerator();
        }
        // Idle lanes read a table that is always there.
        for (int lane = lanes; lane < COUNT; lane++) {
            hotKeys.setTable(lane, GENERATOR_TABLE);
        }
        hotKeys.open();
        sum.start(hotKeys.next());
        for (int bit = hotKeys.steps() - 2; bit >= 0; bit--) {
            sum.twice();
            sum.add(hotKeys.next());
            addGenerator(bit);
        }
        encoder.setDouble(group, sum);
    }

    /** Computes a group from its keys alone, and returns a bit for each lane whose key is a point. */
    public int sumCold(int group) {
        int points = decoder.decode(sum, -1);
        coldKeys.build(sum);
        if (!shared) {
            openGenerator();
        }
        sum.start(coldKeys.addend(WindowTable.WINDOWS - 1));
        for (int window = WindowTable.WINDOWS - 2; window >= 0; window--) {
            // Picked early: a vector load stalls until the lanes' separate stores have reached the cache.
            LaneAddend multiple = coldKeys.addend(window);
            for (int bit = WindowTable.BITS - 1; bit >= 0; bit--) {
                sum.twice();
                addGenerator(window * WindowTable.BITS + bit);
            }
            sum.add(multiple);
        }
        encoder.setDouble(group, sum);
        return points;
    }

    /** Ends a round of at least one group. */
    public void finish(int groups) {
        encoder.invert(groups);
    }

    /** Writes a finished group's encodings as little-endian words, one lane's after another's. */
    public void encode(int group, long[] words) {
        encoder.encode(group, words);
    }

    private void openGenerator() {
        generator.recode();
        generator.open();
    }

    /** Adds the part of s H that has {@code bit} doublings still to come. */
    private void addGenerator(int bit) {
        if (bit < (shared ? 1 : generator.steps())) {
            sum.add(shared ? sharedSH : generator.next());
        }
    }

    private static long offHeap(long[] table) {
        MemorySegment words = MemorySegment.ofArray(table);
        return Arena.global().allocate(words.byteSize(), 64).copyFrom(words).address();
    }
}
