package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.curve.Scalar;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * Recovers the encoded commitments R = s H - e A of a round of signatures. Owned by one thread.
 *
 * <p>For each group, set its lanes and call {@link Hot#sum} or {@link #sumCold}; then {@link #finish} the round and
 * {@link #encode} each group. Lanes never affect each other, so one that is not set just computes something unused. The
 * sums are really R/2, which {@link LaneEncoder} doubles.
 */
public final class Commitments {
    /** The words that {@link #encode} writes for each lane. */
    public static final int WORDS = LaneValues.WORDS;

    private static final long GENERATOR_TABLE = offHeap(CombBuilder.generatorTable());

    /** Half the table, for multiplications with doublings to spare: it stays in the CPU's caches better. */
    private final CombReader slowGenerator = new CombReader(Comb.GENERATOR.firstBlock());

    private final CombReader fastGenerator = new CombReader(Comb.GENERATOR);
    private final Hot small = new Hot(new CombReader(Comb.SMALL), slowGenerator);
    private final Hot large = new Hot(new CombReader(Comb.LARGE), fastGenerator);
    private final WindowTable coldKeys = new WindowTable();
    private final LaneDecoder decoder = new LaneDecoder();
    private final LanePoint sum = new LanePoint();
    private final LaneAddend sharedSH = new LaneAddend(false);
    private final LaneEncoder encoder;
    private boolean shared;

    /** Sums groups whose keys have tables of one shape. */
    public final class Hot {
        private final CombReader keys;

        /** Has no more steps than the keys' reader. */
        private final CombReader generator;

        private Hot(CombReader keys, CombReader generator) {
            this.keys = keys;
            this.generator = generator;
        }

        /** Gives a lane its signature and its key's table, whose memory must stay allocated until the group is summed. */
        public void set(int lane, long tableAddress, byte[] signature, int offset) {
            keys.setTable(lane, tableAddress);
            if (!shared) {
                generator.setScalar(lane, signature, offset);
                keys.setScalar(lane, signature, offset + Scalar.LENGTH);
            }
        }

        /** Computes a group whose first {@code lanes} lanes are set. Whatever a table holds, it harms no other lane. */
        public void sum(int group, int lanes) {
            if (!shared) {
                keys.recode();
                open(generator);
            }
            // Idle lanes read a table that is always there.
            for (int lane = lanes; lane < COUNT; lane++) {
                keys.setTable(lane, GENERATOR_TABLE);
            }
            keys.open();
            sum.start(keys.next());
            for (int step = keys.steps() - 1; step >= 0; step--) {
                keys.addTo(sum, step);
                addGenerator(generator, step);
                if (step > 0) {
                    sum.twice();
                }
            }
            encoder.setDouble(group, sum);
        }
    }

    public Commitments(int maxGroups) {
        encoder = new LaneEncoder(maxGroups);
        for (int lane = 0; lane < COUNT; lane++) {
            slowGenerator.setTable(lane, GENERATOR_TABLE);
            fastGenerator.setTable(lane, GENERATOR_TABLE);
        }
    }

    /** Returns the way to sum keys with {@link Comb#SMALL} tables. */
    public Hot small() {
        return small;
    }

    /** Returns the way to sum keys with {@link Comb#LARGE} tables. */
    public Hot large() {
        return large;
    }

    /** From now on each lane has a signature of its own. */
    public void separateSignatures() {
        shared = false;
    }

    /** From now on every lane has this signature, so s H and the digits of e are computed once, here. */
    public void shareSignature(byte[] signature, int offset) {
        for (int lane = 0; lane < COUNT; lane++) {
            fastGenerator.setScalar(lane, signature, offset);
            small.keys.setScalar(lane, signature, offset + Scalar.LENGTH);
            large.keys.setScalar(lane, signature, offset + Scalar.LENGTH);
            coldKeys.setScalar(lane, signature, offset + Scalar.LENGTH);
        }
        small.keys.recode();
        large.keys.recode();
        open(fastGenerator);
        sum.setIdentity();
        for (int step = fastGenerator.steps() - 1; step >= 0; step--) {
            sum.twice();
            fastGenerator.addTo(sum, step);
        }
        sum.toAddend(sharedSH, LaneField.PLUS);
        shared = true;
    }

    /** Gives a lane its key and its signature. */
    public void setCold(int lane, Bytes32 key, byte[] signature, int offset) {
        decoder.setKey(lane, key);
        if (!shared) {
            slowGenerator.setScalar(lane, signature, offset);
            coldKeys.setScalar(lane, signature, offset + Scalar.LENGTH);
        }
    }

    /** Computes a group from its keys alone, and returns a bit for each lane whose key is a point. */
    public int sumCold(int group) {
        int points = decoder.decode(sum, -1);
        coldKeys.build(sum);
        if (!shared) {
            open(slowGenerator);
        }
        sum.start(coldKeys.addend(WindowTable.WINDOWS - 1));
        for (int window = WindowTable.WINDOWS - 2; window >= 0; window--) {
            // Picked early: a vector load stalls until the lanes' separate stores have reached the cache.
            LaneAddend multiple = coldKeys.addend(window);
            for (int bit = WindowTable.BITS - 1; bit >= 0; bit--) {
                sum.twice();
                addGenerator(slowGenerator, window * WindowTable.BITS + bit);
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

    private static void open(CombReader reader) {
        reader.recode();
        reader.open();
    }

    /** Adds the part of s H that has {@code step} doublings still to come. */
    private void addGenerator(CombReader generator, int step) {
        if (!shared) {
            generator.addTo(sum, step);
        } else if (step == 0) {
            sum.add(sharedSH);
        }
    }

    private static long offHeap(long[] table) {
        MemorySegment words = MemorySegment.ofArray(table);
        return Arena.global().allocate(words.byteSize(), 64).copyFrom(words).address();
    }
}
