package dev.tosval.core.internal.crypto.hash;

import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.curve.LittleEndian;
import java.util.Arrays;

/** SHA3-512 of a key, a message of any length and a commitment in each lane, read in place. Owned by one thread. */
public final class LaneSha3 {
    /** The little-endian words of a digest. */
    public static final int DIGEST_WORDS = 8;

    private static final int RATE_WORDS = 9;
    private static final int POINT_WORDS = 4;
    private static final long PAD_FIRST = 0x06;
    private static final long PAD_LAST = 0x80L << 56;

    private final long[] state = new long[LaneKeccak.STATE_LENGTH];
    private final Input[] inputs = new Input[COUNT];

    /** One lane's input as words: the key's, the message's whole ones, and a tail of all the rest, padded. */
    private static final class Input {
        final long[] key = new long[POINT_WORDS];
        final long[] tail = new long[POINT_WORDS + RATE_WORDS];
        byte[] message = {};
        int offset;
        int tailStart;

        long word(int index) {
            if (index >= tailStart) {
                return tail[index - tailStart];
            }
            return index < POINT_WORDS
                    ? key[index]
                    : LittleEndian.getLong(message, offset + (index - POINT_WORDS) * Long.BYTES);
        }
    }

    public LaneSha3() {
        Arrays.setAll(inputs, _ -> new Input());
    }

    /** Sets a lane's input. Its commitment is the four little-endian words from index {@code 4 * lane}. */
    public void set(int lane, Bytes32 key, byte[] message, int offset, int length, long[] commitments) {
        Input input = inputs[lane];
        input.message = message;
        input.offset = offset;
        input.tailStart = POINT_WORDS + length / Long.BYTES;
        int oddBytes = length % Long.BYTES;
        int shift = oddBytes * Byte.SIZE;
        long pending = 0;
        for (int i = 1; i <= oddBytes; i++) {
            pending = pending << Byte.SIZE | (message[offset + length - i] & 0xffL);
        }
        for (int i = 0; i < POINT_WORDS; i++) {
            input.key[i] = Long.reverseBytes(key.word(i));
            long word = commitments[lane * POINT_WORDS + i];
            input.tail[i] = pending | word << shift;
            // In two steps, because a shift by 64 would be a shift by 0.
            pending = word >>> 1 >>> (63 - shift);
        }
        input.tail[POINT_WORDS] = pending | PAD_FIRST << shift;
    }

    /** Hashes the lanes whose bits are set in {@code lanes}. A lane's digest starts at index {@code 8 * lane}. */
    public void hash(int lanes, long[] digests) {
        Arrays.fill(state, 0);
        int unfinished = lanes;
        for (int first = 0; unfinished != 0; first += RATE_WORDS) {
            int ending = 0;
            for (int rest = unfinished; rest != 0; rest &= rest - 1) {
                int lane = Integer.numberOfTrailingZeros(rest);
                ending |= absorb(lane, first) ? 1 << lane : 0;
            }
            LaneKeccak.permute(state, true);
            unfinished &= ~ending;
            for (; ending != 0; ending &= ending - 1) {
                int lane = Integer.numberOfTrailingZeros(ending);
                for (int i = 0; i < DIGEST_WORDS; i++) {
                    digests[lane * DIGEST_WORDS + i] = state[i * COUNT + lane];
                }
            }
        }
    }

    /** Absorbs the block that starts at word {@code first}, and returns whether it is the lane's last. */
    private boolean absorb(int lane, int first) {
        Input input = inputs[lane];
        for (int i = 0; i < RATE_WORDS; i++) {
            state[i * COUNT + lane] ^= input.word(first + i);
        }
        boolean last = input.tailStart + POINT_WORDS < first + RATE_WORDS;
        if (last) {
            state[(RATE_WORDS - 1) * COUNT + lane] ^= PAD_LAST;
        }
        return last;
    }
}
