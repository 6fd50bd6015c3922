package dev.tosval.core.internal.crypto;

import static dev.tosval.core.internal.crypto.hash.Blake3Format.BLOCK_BYTES;
import static dev.tosval.core.internal.crypto.hash.Blake3Format.CHUNK_BYTES;
import static dev.tosval.core.internal.crypto.hash.Blake3Format.CHUNK_END;
import static dev.tosval.core.internal.crypto.hash.Blake3Format.CHUNK_START;
import static dev.tosval.core.internal.crypto.hash.Blake3Format.PARENT;
import static dev.tosval.core.internal.crypto.hash.Blake3Format.ROOT;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.curve.LittleEndian;
import dev.tosval.core.internal.crypto.hash.Blake3Format;
import java.util.Arrays;
import java.util.Objects;

/**
 * Unkeyed 32-byte BLAKE3. It is no faster than Bouncy Castle's, but that one allocates for messages over one chunk.
 * Each thread needs its own instance.
 */
public final class Blake3 implements BatchHasher {
    private static final int[] IV = Blake3Format.iv();
    private static final int[] SCHEDULE = Blake3Format.schedule();
    private static final int WORDS = 8;
    private static final int MAX_DEPTH = 21;

    private final int[] v = new int[16];
    private final int[] block = new int[16];
    private final byte[] padded = new byte[BLOCK_BYTES];
    private final int[] leftChildren = new int[MAX_DEPTH * WORDS];

    /** Hashes with a fresh instance, for callers off the hot path. */
    public static Bytes32 of(byte[] bytes, int offset, int length) {
        MutableBytes32 out = new MutableBytes32();
        new Blake3().hash(bytes, offset, length, out);
        return out.copy();
    }

    public void hash(byte[] bytes, int offset, int length, MutableBytes32 out) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        subtree(bytes, offset, length, 0, 0);
        Blake3Format.output(v, 0, 1, out);
    }

    @Override
    public void add(byte[] bytes, int offset, int length, MutableBytes32 out) {
        hash(bytes, offset, length, out);
    }

    @Override
    public void flush() {}

    /** Leaves the subtree's chaining value in the first half of the state. */
    private void subtree(byte[] bytes, int offset, int length, int firstChunk, int depth) {
        int root = depth == 0 ? ROOT : 0;
        if (length <= CHUNK_BYTES) {
            chunk(bytes, offset, length, firstChunk, root);
            return;
        }
        int left = Integer.highestOneBit(length - 1);
        subtree(bytes, offset, left, firstChunk, depth + 1);
        System.arraycopy(v, 0, leftChildren, depth * WORDS, WORDS);
        subtree(bytes, offset + left, length - left, firstChunk + left / CHUNK_BYTES, depth + 1);
        System.arraycopy(leftChildren, depth * WORDS, block, 0, WORDS);
        System.arraycopy(v, 0, block, WORDS, WORDS);
        System.arraycopy(IV, 0, v, 0, WORDS);
        compress(0, BLOCK_BYTES, PARENT | root);
    }

    private void chunk(byte[] bytes, int offset, int length, int counter, int root) {
        System.arraycopy(IV, 0, v, 0, WORDS);
        int flags = CHUNK_START;
        int done = 0;
        for (; length - done > BLOCK_BYTES; done += BLOCK_BYTES) {
            load(bytes, offset + done);
            compress(counter, BLOCK_BYTES, flags);
            flags = 0;
        }
        Arrays.fill(padded, (byte) 0);
        System.arraycopy(bytes, offset + done, padded, 0, length - done);
        load(padded, 0);
        compress(counter, length - done, flags | CHUNK_END | root);
    }

    private void load(byte[] bytes, int offset) {
        for (int i = 0; i < block.length; i++) {
            block[i] = LittleEndian.getInt(bytes, offset + i * Integer.BYTES);
        }
    }

    private void compress(int counter, int length, int flags) {
        System.arraycopy(IV, 0, v, WORDS, 4);
        v[12] = counter;
        v[13] = 0;
        v[14] = length;
        v[15] = flags;
        for (int step = 0; step < SCHEDULE.length; step += 16) {
            mix(0, 4, 8, 12, step);
            mix(1, 5, 9, 13, step + 2);
            mix(2, 6, 10, 14, step + 4);
            mix(3, 7, 11, 15, step + 6);
            mix(0, 5, 10, 15, step + 8);
            mix(1, 6, 11, 12, step + 10);
            mix(2, 7, 8, 13, step + 12);
            mix(3, 4, 9, 14, step + 14);
        }
        for (int i = 0; i < WORDS; i++) {
            v[i] ^= v[i + WORDS];
        }
    }

    /** The function G. */
    private void mix(int ia, int ib, int ic, int id, int step) {
        int a = v[ia] + v[ib] + block[SCHEDULE[step]];
        int d = Integer.rotateRight(v[id] ^ a, 16);
        int c = v[ic] + d;
        int b = Integer.rotateRight(v[ib] ^ c, 12);
        a += b + block[SCHEDULE[step + 1]];
        d = Integer.rotateRight(d ^ a, 8);
        c += d;
        v[ia] = a;
        v[ib] = Integer.rotateRight(b ^ c, 7);
        v[ic] = c;
        v[id] = d;
    }
}
