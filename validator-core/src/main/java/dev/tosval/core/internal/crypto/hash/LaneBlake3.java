package dev.tosval.core.internal.crypto.hash;

import static dev.tosval.core.internal.crypto.hash.Blake3Format.BLOCK_BYTES;
import static dev.tosval.core.internal.crypto.hash.Blake3Format.CHUNK_END;
import static dev.tosval.core.internal.crypto.hash.Blake3Format.CHUNK_START;
import static dev.tosval.core.internal.crypto.hash.Blake3Format.ROOT;
import static jdk.incubator.vector.VectorOperators.ROR;
import static jdk.incubator.vector.VectorOperators.XOR;

import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.curve.LittleEndian;
import dev.tosval.core.internal.crypto.lanes.Lanes;
import java.util.Arrays;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** BLAKE3 of one message in each lane, for messages of at most one chunk. Owned by one thread. */
public final class LaneBlake3 {
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_64.withShape(Lanes.SHAPE);

    /** The messages hashed at once. */
    public static final int LANES = INTS.length();

    private static final int WORDS = 16;
    private static final int[] SCHEDULE = Blake3Format.schedule();

    /** The state before a first block, short of its length and flags. */
    private static final int[] INITIAL = initialState();

    // Word by word, then lane by lane.
    private final int[] v = new int[WORDS * LANES];
    private final int[] block = new int[WORDS * LANES];

    private final byte[][] messages = new byte[LANES][];
    private final int[] offsets = new int[LANES];
    private final int[] lengths = new int[LANES];
    private final MutableBytes32[] outs = new MutableBytes32[LANES];
    private final byte[] padded = new byte[BLOCK_BYTES];

    public void set(int lane, byte[] bytes, int offset, int length, MutableBytes32 out) {
        messages[lane] = bytes;
        offsets[lane] = offset;
        lengths[lane] = length;
        outs[lane] = out;
    }

    /** Hashes the first {@code lanes} lanes, taking each result after that lane's own last block. */
    public void hash(int lanes) {
        System.arraycopy(INITIAL, 0, v, 0, 8 * LANES);
        int unfinished = (1 << lanes) - 1;
        for (int done = 0; unfinished != 0; done += BLOCK_BYTES) {
            System.arraycopy(INITIAL, 8 * LANES, v, 8 * LANES, 6 * LANES);
            int ending = 0;
            for (int rest = unfinished; rest != 0; rest &= rest - 1) {
                int lane = Integer.numberOfTrailingZeros(rest);
                ending |= load(lane, done) ? 1 << lane : 0;
            }
            compress();
            unfinished &= ~ending;
            for (; ending != 0; ending &= ending - 1) {
                int lane = Integer.numberOfTrailingZeros(ending);
                Blake3Format.output(v, lane, LANES, outs[lane]);
            }
        }
    }

    /** Puts a lane's next block in place, and returns whether it is the last. */
    private boolean load(int lane, int done) {
        int length = Math.min(BLOCK_BYTES, lengths[lane] - done);
        boolean last = done + length == lengths[lane];
        byte[] bytes = messages[lane];
        int offset = offsets[lane] + done;
        if (length < BLOCK_BYTES) {
            Arrays.fill(padded, (byte) 0);
            System.arraycopy(bytes, offset, padded, 0, length);
            bytes = padded;
            offset = 0;
        }
        for (int i = 0; i < WORDS; i++) {
            block[i * LANES + lane] = LittleEndian.getInt(bytes, offset + i * Integer.BYTES);
        }
        v[14 * LANES + lane] = length;
        v[15 * LANES + lane] = (done == 0 ? CHUNK_START : 0) | (last ? CHUNK_END | ROOT : 0);
        return last;
    }

    private void compress() {
        for (int half = 0; half < SCHEDULE.length / 8; half++) {
            mixFour(half * 8, half % 2);
        }
        for (int i = 0; i < 8 * LANES; i++) {
            v[i] ^= v[i + 8 * LANES];
        }
    }

    /** The function G on the four columns of the state, or with a slant of 1 on its diagonals. */
    void mixFour(int step, int slant) {
        for (int i = 0; i < 4; i++) {
            int ia = i * LANES;
            int ib = (4 + ((i + slant) & 3)) * LANES;
            int ic = (8 + ((i + 2 * slant) & 3)) * LANES;
            int id = (12 + ((i + 3 * slant) & 3)) * LANES;
            var x = IntVector.fromArray(INTS, block, SCHEDULE[step + 2 * i] * LANES);
            var y = IntVector.fromArray(INTS, block, SCHEDULE[step + 2 * i + 1] * LANES);
            var b = IntVector.fromArray(INTS, v, ib);
            var a = IntVector.fromArray(INTS, v, ia).add(x).add(b);
            var d = IntVector.fromArray(INTS, v, id).lanewise(XOR, a).lanewise(ROR, 16);
            var c = IntVector.fromArray(INTS, v, ic).add(d);
            b = b.lanewise(XOR, c).lanewise(ROR, 12);
            a = a.add(y).add(b);
            d = d.lanewise(XOR, a).lanewise(ROR, 8);
            c = c.add(d);
            a.intoArray(v, ia);
            b.lanewise(XOR, c).lanewise(ROR, 7).intoArray(v, ib);
            c.intoArray(v, ic);
            d.intoArray(v, id);
        }
    }

    private static int[] initialState() {
        int[] iv = Blake3Format.iv();
        int[] state = new int[WORDS * LANES];
        for (int i = 0; i < 12 * LANES; i++) {
            state[i] = iv[i / LANES % iv.length];
        }
        return state;
    }
}
