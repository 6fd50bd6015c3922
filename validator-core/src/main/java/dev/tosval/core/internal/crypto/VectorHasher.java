package dev.tosval.core.internal.crypto;

import dev.tosval.core.bytes.MutableBytes32;
import dev.tosval.core.internal.crypto.hash.Blake3Format;
import dev.tosval.core.internal.crypto.hash.LaneBlake3;

/** Hashes messages of up to one chunk, which is nearly every transaction, in lanes, and longer ones one at a time. */
final class VectorHasher implements BatchHasher {
    private final LaneBlake3 lanes = new LaneBlake3();
    private final Blake3 scalar = new Blake3();
    private int waiting;

    @Override
    public void add(byte[] bytes, int offset, int length, MutableBytes32 out) {
        if (length > Blake3Format.CHUNK_BYTES) {
            scalar.hash(bytes, offset, length, out);
            return;
        }
        lanes.set(waiting++, bytes, offset, length, out);
        if (waiting == LaneBlake3.LANES) {
            flush();
        }
    }

    @Override
    public void flush() {
        int count = waiting;
        waiting = 0;
        lanes.hash(count);
    }
}
