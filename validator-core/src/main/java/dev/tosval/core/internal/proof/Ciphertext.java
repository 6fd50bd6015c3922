package dev.tosval.core.internal.proof;

import dev.tosval.core.internal.crypto.PointKernel;
import dev.tosval.core.internal.crypto.curve.AffinePoint;
import dev.tosval.core.internal.crypto.curve.Point;
import dev.tosval.core.internal.crypto.curve.Ristretto;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An encrypted amount: the points C and D. Immutable, and safe for any thread. Decoding and encoding cost two square
 * roots each and adding next to nothing, so each form is made when it is first needed, and kept.
 *
 * <pre>
 * | enc(C) | enc(D) |
 * </pre>
 */
public final class Ciphertext {
    public static final int LENGTH = 2 * Ristretto.LENGTH;
    public static final Ciphertext ZERO = new Ciphertext(new byte[LENGTH], null);

    private static final int[] HALVES = {0, Ristretto.LENGTH};

    /** Packed, since the ring holds many. Each call gives a new point to work on. */
    private static final class Points {
        private final long[] c;
        private final long[] d;

        Points(Point c, Point d) {
            this.c = c.toWords();
            this.d = d.toWords();
        }

        Point c() {
            return new Point().set(c);
        }

        Point d() {
            return new Point().set(d);
        }
    }

    // One at least is set. Threads that race to set the other arrive at equal values.
    private volatile byte @Nullable [] encoded;
    private volatile @Nullable Points points;

    private Ciphertext(byte @Nullable [] encoded, @Nullable Points points) {
        this.encoded = encoded;
        this.points = points;
    }

    /** Copies 64 bytes, whatever they hold. */
    public static Ciphertext read(byte[] bytes, int offset) {
        Objects.checkFromIndexSize(offset, LENGTH, bytes.length);
        return new Ciphertext(Arrays.copyOfRange(bytes, offset, offset + LENGTH), null);
    }

    static Ciphertext of(WirePoint c, WirePoint d) {
        byte[] encoded = new byte[LENGTH];
        System.arraycopy(c.bytes, c.offset, encoded, 0, Ristretto.LENGTH);
        System.arraycopy(d.bytes, d.offset, encoded, Ristretto.LENGTH, Ristretto.LENGTH);
        return new Ciphertext(encoded, pointsOf(c.value, d.value));
    }

    public void writeTo(byte[] bytes, int offset) {
        System.arraycopy(encoded(), 0, bytes, offset, LENGTH);
    }

    public byte[] toArray() {
        return encoded().clone();
    }

    public boolean isZero() {
        return equals(ZERO);
    }

    /** Returns whether both halves are points. Only such ciphertexts can be added. */
    public boolean isValid() {
        if (points == null) {
            Ristretto ristretto = new Ristretto();
            Point c = new Point();
            Point d = new Point();
            byte[] bytes = encoded();
            if (!ristretto.decodeVartime(c, bytes)
                    || !ristretto.decodeVartime(d, Arrays.copyOfRange(bytes, Ristretto.LENGTH, LENGTH))) {
                return false;
            }
            points = new Points(c, d);
        }
        return true;
    }

    public Ciphertext plus(Ciphertext other) {
        if (isKnownZero() || other.isKnownZero()) {
            return isKnownZero() ? other : this;
        }
        Points a = points();
        Points b = other.points();
        return new Ciphertext(null, new Points(a.c().add(b.c()), a.d().add(b.d())));
    }

    public Ciphertext minus(Ciphertext other) {
        Points a = points();
        Points b = other.points();
        return new Ciphertext(null, new Points(a.c().subtract(b.c()), a.d().subtract(b.d())));
    }

    /** Encodes this now, so that the thread that stores it need not. */
    public Ciphertext readyToStore() {
        encoded();
        return this;
    }

    /** Returns C and D as terms need them, or null for a half that is not a point. */
    @Nullable
    AffinePoint[] halves(PointKernel kernel) {
        @Nullable AffinePoint[] halves = kernel.decode(encoded(), HALVES);
        AffinePoint c = halves[0];
        AffinePoint d = halves[1];
        if (points == null && c != null && d != null) {
            points = pointsOf(c, d);
        }
        return halves;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Ciphertext that && Arrays.equals(encoded(), that.encoded());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(encoded());
    }

    @Override
    public String toString() {
        return HexFormat.of().formatHex(encoded());
    }

    private boolean isKnownZero() {
        return Arrays.equals(encoded, ZERO.encoded);
    }

    private static Points pointsOf(AffinePoint c, AffinePoint d) {
        return new Points(new Point().add(c), new Point().add(d));
    }

    private Points points() {
        if (!isValid()) {
            throw new IllegalStateException("the ciphertext " + this + " is not two points");
        }
        return Objects.requireNonNull(points);
    }

    private byte[] encoded() {
        byte[] bytes = encoded;
        if (bytes == null) {
            Points decoded = Objects.requireNonNull(points);
            Ristretto ristretto = new Ristretto();
            bytes = new byte[LENGTH];
            ristretto.encode(decoded.d(), bytes);
            System.arraycopy(bytes, 0, bytes, Ristretto.LENGTH, Ristretto.LENGTH);
            ristretto.encode(decoded.c(), bytes);
            encoded = bytes;
        }
        return bytes;
    }
}
