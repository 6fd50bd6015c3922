package dev.tosval.core.internal.proof;

import dev.tosval.core.internal.crypto.curve.AffinePoint;

/** A point of a transaction: its bytes, for the transcript, and its value, for the equations. */
final class WirePoint {
    final byte[] bytes;
    final int offset;

    /** What to report if this is not a point, or is zero where it may not be. */
    final ProofFault blame;

    final boolean mayBeZero;

    /** Set once, by {@link ProofReader#decodePoints}. */
    AffinePoint value = AffinePoint.IDENTITY;

    WirePoint(byte[] bytes, int offset, ProofFault blame, boolean mayBeZero) {
        this.bytes = bytes;
        this.offset = offset;
        this.blame = blame;
        this.mayBeZero = mayBeZero;
    }
}
