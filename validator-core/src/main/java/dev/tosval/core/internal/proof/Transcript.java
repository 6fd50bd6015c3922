package dev.tosval.core.internal.proof;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.curve.LittleEndian;
import dev.tosval.core.internal.crypto.curve.PublicScalar;
import dev.tosval.core.internal.crypto.hash.Keccak;
import java.util.Arrays;

/** A Merlin 1.0 transcript: the part of STROBE-128 that it uses. Labels are ASCII. Owned by one thread. */
final class Transcript {
    private static final int RATE = 166;
    private static final int CHALLENGE_BYTES = 64;

    // STROBE's operations: meta-AD, AD and PRF.
    private static final int LABEL = 0x12;
    private static final int DATA = 0x02;
    private static final int CHALLENGE = 0x07;

    private static final Transcript EMPTY = empty();

    private final Keccak keccak = new Keccak();
    private final byte[] state;
    private int position;
    private int begin;

    private Transcript(byte[] state, int position, int begin) {
        this.state = state;
        this.position = position;
        this.begin = begin;
    }

    static Transcript named(String name) {
        return EMPTY.copy().separate(name);
    }

    Transcript copy() {
        return new Transcript(state.clone(), position, begin);
    }

    /** Marks where a proof, or a part of one, begins. */
    Transcript separate(String name) {
        head("dom-sep", name.length());
        open(DATA);
        absorb(name);
        return this;
    }

    Transcript put(String label, byte[] bytes) {
        return put(label, bytes, 0, bytes.length);
    }

    Transcript put(String label, WirePoint point) {
        return put(label, point.bytes, point.offset, Bytes32.LENGTH);
    }

    Transcript put(String label, PublicScalar scalar) {
        long[] words = new long[PublicScalar.WORDS];
        scalar.write(words, 0);
        return putWords(label, words);
    }

    Transcript put(String label, long number) {
        return putWords(label, number);
    }

    PublicScalar draw(String label) {
        head(label, CHALLENGE_BYTES);
        open(CHALLENGE);
        if (position != 0) {
            run();
        }
        PublicScalar challenge = PublicScalar.readWide(state, 0);
        Arrays.fill(state, 0, CHALLENGE_BYTES, (byte) 0);
        position = CHALLENGE_BYTES;
        return challenge;
    }

    private static Transcript empty() {
        Transcript transcript = new Transcript(new byte[Keccak.STATE_BYTES], 0, 0);
        for (int header : new int[] {1, RATE + 2, 1, 0, 1, 96}) {
            transcript.absorb(header);
        }
        transcript.absorb("STROBEv1.0.2");
        transcript.keccak.permute(transcript.state);
        transcript.position = 0;
        transcript.open(LABEL);
        transcript.absorb("Merlin v1.0");
        return transcript;
    }

    private Transcript putWords(String label, long... words) {
        byte[] bytes = new byte[words.length * Long.BYTES];
        for (int i = 0; i < words.length; i++) {
            LittleEndian.putLong(bytes, i * Long.BYTES, words[i]);
        }
        return put(label, bytes);
    }

    private Transcript put(String label, byte[] bytes, int offset, int length) {
        head(label, length);
        open(DATA);
        int i = 0;
        for (; i + Long.BYTES <= length && position + Long.BYTES < RATE; i += Long.BYTES, position += Long.BYTES) {
            long word = LittleEndian.getLong(state, position) ^ LittleEndian.getLong(bytes, offset + i);
            LittleEndian.putLong(state, position, word);
        }
        for (; i < length; i++) {
            absorb(bytes[offset + i]);
        }
        return this;
    }

    private void head(String label, int length) {
        open(LABEL);
        absorb(label);
        for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
            absorb(length >>> shift);
        }
    }

    private void open(int operation) {
        int previous = begin;
        begin = position + 1;
        absorb(previous);
        absorb(operation);
    }

    private void absorb(String text) {
        for (int i = 0; i < text.length(); i++) {
            absorb(text.charAt(i));
        }
    }

    private void absorb(int value) {
        state[position++] ^= (byte) value;
        if (position == RATE) {
            run();
        }
    }

    private void run() {
        state[position] ^= (byte) begin;
        state[position + 1] ^= 0x04;
        state[RATE + 1] ^= (byte) 0x80;
        keccak.permute(state);
        position = 0;
        begin = 0;
    }
}
