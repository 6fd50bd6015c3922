package dev.tosval.core.state;

import dev.tosval.core.bytes.Bytes32;
import java.util.HexFormat;

/**
 * An account's encrypted balance: two encoded Ristretto points, which a validator adds and never decrypts.
 *
 * @param commitment C, which hides the amount
 * @param handle D, which lets the account's key decrypt it
 */
public record EncryptedBalance(Bytes32 commitment, Bytes32 handle) {
    /** The length of both points together, in bytes. */
    public static final int LENGTH = 2 * Bytes32.LENGTH;

    /** What every account starts with. */
    public static final EncryptedBalance ZERO = new EncryptedBalance(Bytes32.ZERO, Bytes32.ZERO);

    /** Keeps immutable copies. */
    public EncryptedBalance {
        commitment = commitment.copy();
        handle = handle.copy();
    }

    /** Reads C and then D from {@link #LENGTH} bytes. */
    public static EncryptedBalance read(byte[] source, int offset) {
        return new EncryptedBalance(Bytes32.read(source, offset), Bytes32.read(source, offset + Bytes32.LENGTH));
    }

    /** Returns whether this is {@link #ZERO}. */
    public boolean isZero() {
        return commitment.isZero() && handle.isZero();
    }

    /** Returns C and then D. */
    public byte[] toArray() {
        byte[] bytes = new byte[LENGTH];
        commitment.writeTo(bytes, 0);
        handle.writeTo(bytes, Bytes32.LENGTH);
        return bytes;
    }

    /** Returns both points in hex. */
    @Override
    public String toString() {
        return HexFormat.of().formatHex(toArray());
    }
}
