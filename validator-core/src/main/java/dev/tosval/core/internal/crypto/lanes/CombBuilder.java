package dev.tosval.core.internal.crypto.lanes;

import static dev.tosval.core.internal.crypto.lanes.LaneField.MINUS;
import static dev.tosval.core.internal.crypto.lanes.LaneField.PLUS;
import static dev.tosval.core.internal.crypto.lanes.LaneValues.WORDS;
import static dev.tosval.core.internal.crypto.lanes.Lanes.COUNT;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.curve.AffinePoint;
import dev.tosval.core.internal.crypto.curve.Generator;
import java.util.Arrays;

/** Builds {@link Comb} tables: one for a key in each lane, or a share of H's in each lane. Owned by one thread. */
public final class CombBuilder {
    private final Comb comb;

    /** The low teeth, whose signs differ among one lane's entries. Those of the teeth above spell the lane's number. */
    private final int walkedTeeth;

    /** The words from one lane's first entry to the next lane's. */
    private final int laneStride;

    private final LaneDecoder decoder = new LaneDecoder();
    private final LaneRoots roots = new LaneRoots();
    private final LanePoint point = new LanePoint();
    private final double[] sign = new double[COUNT];
    private final Block[] blocks;
    private final double[][] denominators;
    private final double[][] products;
    private final long[] tables;

    private final class Block {
        /** Each tooth, with the sign that it has in a lane's first entry. */
        final LaneAddend[] teeth = LaneAddend.array(comb.teeth());

        // Twice each walked tooth, and minus that.
        final LaneAddend[] raises = LaneAddend.array(walkedTeeth);
        final LaneAddend[] drops = LaneAddend.array(walkedTeeth);

        final LaneAddend[] entries = LaneAddend.array(1 << walkedTeeth);
    }

    /** A builder of key tables. */
    public CombBuilder(Comb comb) {
        this(comb, comb.teeth() - 1, comb.words(), COUNT * comb.words());
    }

    private CombBuilder(Comb comb, int walkedTeeth, int laneStride, int words) {
        this.comb = comb;
        this.walkedTeeth = walkedTeeth;
        this.laneStride = laneStride;
        blocks = new Block[comb.blocks()];
        Arrays.setAll(blocks, _ -> new Block());
        denominators = new double[blocks.length << walkedTeeth][];
        Arrays.setAll(denominators, i -> blocks[i >> walkedTeeth].entries[i % (1 << walkedTeeth)].z2);
        products = LaneField.newElements(denominators.length);
        tables = new long[words];
    }

    /** Builds the table of H. */
    static long[] generatorTable() {
        Comb comb = Comb.GENERATOR;
        int walkedTeeth = comb.teeth() - 1 - Integer.numberOfTrailingZeros(COUNT);
        CombBuilder builder = new CombBuilder(comb, walkedTeeth, AffinePoint.WORDS << walkedTeeth, comb.words());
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
        for (Block block : blocks) {
            walk(block);
        }
        roots.invertAll(denominators, products, denominators.length);
        for (int block = 0; block < blocks.length; block++) {
            int at = block * comb.entries() * AffinePoint.WORDS;
            for (LaneAddend entry : blocks[block].entries) {
                store(entry.yPlusX, entry.z2, at);
                store(entry.yMinusX, entry.z2, at + WORDS);
                store(entry.t2d, entry.z2, at + 2 * WORDS);
                at += AffinePoint.WORDS;
            }
        }
        return points;
    }

    /** Doubles the point up through the teeth of all blocks. */
    private void prepareTeeth() {
        int doublings = 0;
        for (int tooth = 0; tooth < comb.teeth(); tooth++) {
            for (int lane = 0; lane < COUNT; lane++) {
                sign[lane] = tooth == comb.teeth() - 1 ? 1 : 2 * (lane << walkedTeeth >> tooth & 1) - 1;
            }
            for (int block = 0; block < blocks.length; block++) {
                for (; doublings < tooth * comb.spacing() + block * comb.steps(); doublings++) {
                    point.twice();
                }
                point.toAddend(blocks[block].teeth[tooth], sign);
                if (tooth < walkedTeeth) {
                    point.twice();
                    doublings++;
                    point.toAddend(blocks[block].raises[tooth], PLUS);
                    point.toAddend(blocks[block].drops[tooth], MINUS);
                }
            }
        }
    }

    /** Visits the entries in Gray code order, where each differs from the last in the sign of one tooth. */
    private void walk(Block block) {
        point.start(block.teeth[0]);
        for (int tooth = 1; tooth < block.teeth.length; tooth++) {
            point.add(block.teeth[tooth]);
        }
        point.toAddend(block.entries[0], PLUS);
        for (int step = 1; step < block.entries.length; step++) {
            int entry = step ^ step >> 1;
            int tooth = Integer.numberOfTrailingZeros(step);
            point.add((entry >> tooth & 1) == 1 ? block.raises[tooth] : block.drops[tooth]);
            point.toAddend(block.entries[entry], PLUS);
        }
    }

    private void store(double[] coordinate, double[] inverse, int offset) {
        LaneField.mul(coordinate, coordinate, inverse);
        for (int lane = 0; lane < COUNT; lane++) {
            LaneValues.pack(coordinate, lane, tables, lane * laneStride + offset);
        }
    }
}
