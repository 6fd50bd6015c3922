package dev.tosval.core.internal.crypto.lanes;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The vector width of this JVM. A group is as many signatures as a vector has 64-bit lanes. */
public final class Lanes {
    /** The CPU's widest shape, up to 512 bits. */
    public static final VectorShape SHAPE =
            VectorShape.forBitSize(Math.min(512, VectorShape.preferredShape().vectorBitSize()));

    public static final VectorSpecies<Long> LONGS = LongVector.SPECIES_64.withShape(SHAPE);
    static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_64.withShape(SHAPE);

    /** The lanes of a group: 8 with AVX-512, 4 with AVX2. */
    public static final int COUNT = LONGS.length();

    /**
     * C2 loses the exact class of a vector that a loop carries. It then guesses from type profiles, which may be missing or
     * spoilt by other code, and a wrong guess boxes every vector. So cast such a vector with this before calling it.
     */
    public static final Class<? extends LongVector> LONG_VECTOR =
            LONGS.vectorType().asSubclass(LongVector.class);

    private Lanes() {}
}
