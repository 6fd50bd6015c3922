package dev.tosval.core.internal.crypto;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.bytes.MutableBytes32;
import java.util.Arrays;
import java.util.Objects;

/** A reusable list of signatures to check, and their results. Grows as needed. Owned by one thread at a time. */
public final class SignatureBatch {
    private static final byte[] NOTHING = {};

    private Entry[] entries = {};
    private int size;

    /** One check. The kernel reads the inputs and fills in the result. */
    static final class Entry {
        final MutableBytes32 key = new MutableBytes32();
        byte[] message = NOTHING;
        int messageOffset;
        int messageLength;
        byte[] signature = NOTHING;
        int signatureOffset;
        KeyCheck result = KeyCheck.INVALID;
    }

    public void clear() {
        size = 0;
    }

    public int size() {
        return size;
    }

    /**
     * Adds a check and returns its index. The key is copied; the arrays must not change until the batch is verified.
     * The signature is s then e, both {@linkplain Scalars#isCanonical canonical}.
     */
    public int add(
            Bytes32 key, byte[] message, int messageOffset, int messageLength, byte[] signature, int signatureOffset) {
        if (size == entries.length) {
            grow();
        }
        Entry entry = entries[size];
        entry.key.set(key);
        entry.message = message;
        entry.messageOffset = messageOffset;
        entry.messageLength = messageLength;
        entry.signature = signature;
        entry.signatureOffset = signatureOffset;
        return size++;
    }

    /** Returns what the last kernel call found for an entry. */
    public KeyCheck result(int index) {
        return entry(index).result;
    }

    Entry entry(int index) {
        return entries[Objects.checkIndex(index, size)];
    }

    private void grow() {
        entries = Arrays.copyOf(entries, Math.max(8, 2 * size));
        for (int i = size; i < entries.length; i++) {
            entries[i] = new Entry();
        }
    }
}
