package dev.tosval.core.internal.crypto.hash;

/** The endless output of SHAKE256 (FIPS 202) for a short seed. The JDK's stops at 64 bytes. Owned by one thread. */
public final class Shake256 {
    private static final int RATE = 136;

    private final Keccak keccak = new Keccak();
    private final byte[] state = new byte[Keccak.STATE_BYTES];
    private int position = RATE;

    /** Takes a seed of less than 136 bytes. */
    public Shake256(byte[] seed) {
        if (seed.length >= RATE) {
            throw new IllegalArgumentException("a seed of " + seed.length + " bytes does not fit one block");
        }
        System.arraycopy(seed, 0, state, 0, seed.length);
        state[seed.length] ^= 0x1f;
        state[RATE - 1] ^= (byte) 0x80;
    }

    /** Fills the array with the next bytes, and returns it. */
    public byte[] next(byte[] out) {
        for (int i = 0; i < out.length; i++) {
            if (position == RATE) {
                keccak.permute(state);
                position = 0;
            }
            out[i] = state[position++];
        }
        return out;
    }
}
