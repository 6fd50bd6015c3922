package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.LaneField.MINUS;
import static dev.tosval.core.internal.crypto.lanes.LaneField.PLUS;
import static dev.tosval.core.internal.crypto.lanes.LaneValues.WORDS;
import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.curve.Generator;
import java.util.Arrays;

/** Builds {@link Comb} tables: one for a key in each lane, or a share of H's in each lane. Owned by one thread. */
public final class CombBuilder {
    private final Comb comb;

    /** The low teeth, whose signs differ among one lane's entries. Those of the teeth above spell the lane's number. */
    private final int walkedTeeth;

    private final LaneDecoder decoder = new LaneDecoder();
    private final LaneRoots roots = new LaneRoots();
    private final LanePoint point = new LanePoint();
    private final double[] sign = new double[COUNT];
    private final LaneAddend[] firstSigns;
    private final LaneAddend[] raises;
    private final LaneAddend[] drops;
    private final LaneAddend[] entries;
    private final double[][] denominators;
    private final double[][] products;
    private final long[] tables;

    /** A builder of key tables. */
    public CombBuilder() {
        this(Comb.KEY, Comb.KEY.teeth() - 1);
    }

    private CombBuilder(Comb comb, int walkedTeeth) {
        this.comb = comb;
        this.walkedTeeth = walkedTeeth;
        firstSigns = LaneAddend.array(comb.teeth() - 1);
        raises = LaneAddend.array(walkedTeeth);
        drops = LaneAddend.array(walkedTeeth);
        entries = LaneAddend.array(1 << walkedTeeth);
        denominators = new double[entries.length][];
        Arrays.setAll(denominators, i -> entries[i].z2);
        products = LaneField.newElements(entries.length);
        tables = new long[COUNT * entries.length * Comb.ENTRY_WORDS];
    }

    /** Builds the table of H. */
    static long[] generatorTable() {
        int laneBits = Integer.numberOfTrailingZeros(COUNT);
        CombBuilder builder = new CombBuilder(Comb.GENERATOR, Comb.GENERATOR.teeth() - 1 - laneBits);
        for (int lane = 0; lane < COUNT; lane++) {
            builder.setKey(lane, Bytes32.of(Generator.encoded()));
        }
        builder.build(1);
        return builder.tables;
    }

    public void setKey(int lane, Bytes32 key) {
        decoder.setKey(lane, key);
    }

    /** Builds the table of minus each key, and returns a bit for each lane whose key is a point. */
    public int build() {
        return build(-1);
    }

    /** The tables last built, one lane's after another's. */
    public long[] tables() {
        return tables;
    }

    private int build(int keySign) {
        int points = decoder.decode(point, keySign);
        prepareTeeth();
        walk();
        roots.invertAll(denominators, products, entries.length);
        for (int i = 0; i < entries.length; i++) {
            int at = i * Comb.ENTRY_WORDS;
            store(entries[i].yPlusX, denominators[i], at);
            store(entries[i].yMinusX, denominators[i], at + WORDS);
            store(entries[i].t2d, denominators[i], at + 2 * WORDS);
        }
        return points;
    }

    /** Doubles the point up through the teeth, and leaves it at each lane's first entry. */
    private void prepareTeeth() {
        for (int tooth = 0; tooth < firstSigns.length; tooth++) {
            for (int lane = 0; lane < COUNT; lane++) {
                sign[lane] = 2 * (lane << walkedTeeth >> tooth & 1) - 1;
            }
            point.toAddend(firstSigns[tooth], sign);
            point.twice();
            if (tooth < walkedTeeth) {
                point.toAddend(raises[tooth], PLUS);
                point.toAddend(drops[tooth], MINUS);
            }
            for (int i = 1; i < comb.spacing(); i++) {
                point.twice();
            }
        }
        for (LaneAddend tooth : firstSigns) {
            point.add(tooth);
        }
    }

    /** Visits the entries in Gray code order, where each differs from the last in the sign of one tooth. */
    private void walk() {
        point.toAddend(entries[0], PLUS);
        for (int step = 1; step < entries.length; step++) {
            int entry = step ^ step >> 1;
            int tooth = Integer.numberOfTrailingZeros(step);
            point.add((entry >> tooth & 1) == 1 ? raises[tooth] : drops[tooth]);
            point.toAddend(entries[entry], PLUS);
        }
    }

    private void store(double[] coordinate, double[] inverse, int offset) {
        LaneField.mul(coordinate, coordinate, inverse);
        int stride = entries.length * Comb.ENTRY_WORDS;
        for (int lane = 0; lane < COUNT; lane++) {
            LaneValues.pack(coordinate, lane, tables, lane * stride + offset);
        }
    }
}
